"""Fitted models, and the design, search and inference that they share."""
