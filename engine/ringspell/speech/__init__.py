"""From speech to words, on three levels: a recogniser of syllables, a post-processor, an interpreter."""
