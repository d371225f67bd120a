"""`python -m pyepi` is the `pyepi` command."""

from pyepi._cli import main

if __name__ == "__main__":
    raise SystemExit(main())
