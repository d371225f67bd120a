"""Study size."""
