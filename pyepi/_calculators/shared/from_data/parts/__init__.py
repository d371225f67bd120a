"""What the "From my data" modules share."""
