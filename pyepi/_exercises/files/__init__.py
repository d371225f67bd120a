"""The homework file: its TOML format, read into exercises and written back."""
