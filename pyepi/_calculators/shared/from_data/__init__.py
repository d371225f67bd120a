"""Counting a data set into what a calculator would have had typed: a module for each."""
