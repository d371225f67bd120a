"""A data set as a file to download.

Nothing is imported here: a homework needs `cells`, and must not download the ZIP writer with it.
"""
