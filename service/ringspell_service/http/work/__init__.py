"""Work that is done off the event loop, in lanes that keep slow jobs away from quick ones."""
