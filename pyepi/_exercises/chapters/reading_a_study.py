"""Chapter 10: reading a study. Its exercises are abstracts to appraise, so none draws numbers."""

GENERATORS = ()
