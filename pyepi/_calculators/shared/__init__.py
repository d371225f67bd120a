"""Fields, sentences, steps and plots that several calculators use."""
