"""Study size."""

__all__: list[str] = []
