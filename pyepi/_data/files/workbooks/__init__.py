"""Reading the sheets of a workbook. Each format is imported on first use, with its library."""
