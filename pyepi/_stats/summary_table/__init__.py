"""The table that describes the subjects of a study: “Table 1”."""
