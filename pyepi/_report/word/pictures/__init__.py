"""A plot as files that stand alone: an SVG, and a PNG for the readers that show no SVG."""
