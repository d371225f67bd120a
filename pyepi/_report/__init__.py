"""Reports: their blocks, and how each is written as HTML or text."""
