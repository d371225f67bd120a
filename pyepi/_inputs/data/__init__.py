"""The fields that take a data set, and pick from it."""
