"""The choice of a solver for each block, within the user's settings."""
