"""What a pack has learned: how people err, and which words go together."""
