"""What the calculators of estimation share."""
