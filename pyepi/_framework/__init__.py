"""What a calculator declares, and how one is found by its name and run."""
