"""How many subjects a study needs, and what a given number of them can show."""
