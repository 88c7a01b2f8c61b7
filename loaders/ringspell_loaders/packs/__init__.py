"""Build language packs: a recipe gathers the material, and the rest is the same for every language."""
