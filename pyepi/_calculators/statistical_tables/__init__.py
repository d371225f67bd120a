"""Statistical tables."""
