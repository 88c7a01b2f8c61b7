"""Files in, packs and graph out."""
