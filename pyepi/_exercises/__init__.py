"""Exercises that mark themselves. Every answer is a result of a calculator."""
