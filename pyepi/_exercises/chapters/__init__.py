"""For each chapter, the `GENERATORS` of exercises with new numbers."""
