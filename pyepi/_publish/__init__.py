"""Writes the site. Nothing here is sent to a browser."""
