"""From the files that a class handed in to its marks and its mistakes."""
