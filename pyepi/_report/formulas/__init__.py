"""Formulas written once as Python expressions, then typeset, filled in and checked."""
