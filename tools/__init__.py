"""What `build.py` runs for a contributor: checks, translations and benchmarks."""
