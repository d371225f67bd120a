"""The home page, and the pictures on its cards."""
