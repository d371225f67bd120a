"""The course around the calculators: lessons, glossary, guide and simulations."""
