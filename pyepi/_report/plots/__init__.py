"""A small SVG layer, shared by every calculator."""
