"""From the bytes of a file, or a pasted table, to named columns."""
