"""What several calculators of this chapter use."""
