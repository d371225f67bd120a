"""What runs only in the page's worker."""
