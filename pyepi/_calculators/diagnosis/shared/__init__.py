"""What the calculators of diagnosis share."""
