"""The commands of `build.py`, run inside its environment."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from pyepi import InputError
from pyepi._publish.build import Settings, write_site
from pyepi._publish.course.file import read_course
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.toolchain import BuildError
from tools import ROOT
from tools.serving import Site

_OWN_COURSE = ROOT / "course.toml"
_COMMANDS = """commands:
  build                 write the site (the default)
  serve                 write it and serve it
  test                  linters, type checkers and all the tests
  test --quick          the same, without the tests that need a browser or a built site
  test --without NAME   all but the tests that need chromium, firefox, webkit or libreoffice
  test ARGUMENT ...     pytest with these arguments, such as a path or -k NAME
  bench [NAME ...]      the benchmarks: browser, models, summary-table, limits, data, data-page
  translations          update the catalogues, and list what is left to do
  translations prune    the same, and delete the entries of messages that are gone
  screenshots PAGE ...  pictures of pages such as two-by-two or home, in screenshots/
  tutorial-pictures     take the pictures of docs/tutorials again; needs LibreOffice and Poppler
"""


def _arguments() -> argparse.Namespace:
    if sys.argv[1:2] == ["test"] and {"-h", "--help"}.isdisjoint(sys.argv):
        return argparse.Namespace(command="test", words=sys.argv[2:])
    parser = argparse.ArgumentParser(
        prog="python build.py", epilog=_COMMANDS, formatter_class=argparse.RawTextHelpFormatter
    )
    choices = (
        "build",
        "serve",
        "test",
        "bench",
        "translations",
        "screenshots",
        "tutorial-pictures",
    )
    parser.add_argument("command", nargs="?", default="build", choices=choices, metavar="command")
    parser.add_argument("words", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument(
        "--into", type=Path, default=ROOT / "dist", metavar="FOLDER", help="instead of dist/"
    )
    parser.add_argument(
        "--course",
        type=Path,
        default=_OWN_COURSE if _OWN_COURSE.exists() else None,
        metavar="FILE",
        help="a course file, instead of course.toml",
    )
    parser.add_argument("--port", type=int, default=8000, help="for serve")
    parser.add_argument(
        "--with-scipy", action="store_true", help="copy NumPy and SciPy into the site"
    )
    parser.add_argument(
        "--package-source", metavar="URL", help="where those come from, instead of Pyodide's CDN"
    )
    return parser.parse_intermixed_args()


def _serve(folder: Path, port: int) -> None:
    try:
        site = Site(folder, port=port)
    except OSError as error:
        raise BuildError(
            f"port {port} cannot be used ({error.strerror}); choose another with --port"
        ) from None
    print(f"Serving {site.url} until Ctrl+C", flush=True)
    try:
        site.serve_forever()
    except KeyboardInterrupt:
        site.server_close()


def main(arguments: argparse.Namespace) -> int:
    if arguments.command not in ("build", "serve"):
        module = {"test": "checks"}.get(arguments.command, arguments.command.replace("-", "_"))
        return int(import_module(f"tools.{module}").main(arguments.words))
    course = read_course(arguments.course) if arguments.course else WHOLE_COURSE
    write_site(
        arguments.into, Settings(arguments.with_scipy, arguments.package_source, course=course)
    )
    print(f"The site is in {arguments.into}")
    if arguments.command == "serve":
        _serve(arguments.into, arguments.port)
    return 0


try:
    sys.exit(main(_arguments()))
except (BuildError, InputError) as error:
    sys.exit(f"build.py: {error}")
