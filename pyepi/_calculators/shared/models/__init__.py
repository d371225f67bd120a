"""What the reports of regression models share, whether fitted here or read from a listing."""
