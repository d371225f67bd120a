"""Diagnosis and agreement."""
