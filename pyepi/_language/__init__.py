"""Languages: their conventions, their catalogues, and text waiting for a language."""
