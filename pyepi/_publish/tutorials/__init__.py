"""The tutorials, which the site builds from the manual's Markdown in docs/tutorials."""
