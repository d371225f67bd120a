"""Times to an event: Kaplan-Meier, the log-rank test, and the models fitted on risk sets."""
