"""What the ways in from a data set share."""
