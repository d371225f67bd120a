"""The pictures that no calculator draws: a module for each lesson, and `sketch` to draw with."""
