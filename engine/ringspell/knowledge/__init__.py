"""What a check knows: a pack, and the sources chosen for it."""
