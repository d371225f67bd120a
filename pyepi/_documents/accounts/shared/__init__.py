"""What the accounts of several calculators share."""
