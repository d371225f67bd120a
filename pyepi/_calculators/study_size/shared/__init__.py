"""The fields, rounding, curves and sentences that the study sizes share."""
