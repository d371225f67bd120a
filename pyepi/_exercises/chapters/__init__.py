"""The stories: for each chapter, `EXERCISES` from the course and `GENERATORS` of new ones."""
