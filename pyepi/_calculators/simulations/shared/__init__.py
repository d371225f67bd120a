"""What several simulations use."""
