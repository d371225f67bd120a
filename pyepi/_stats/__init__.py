"""The statistics, by topic: typed functions and frozen results, with no words and no rounding."""
