"""The questions that exercises ask, each with its hint and its usual mistakes."""
