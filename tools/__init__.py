"""What `build.py` runs for a contributor: checks, translations and benchmarks."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
