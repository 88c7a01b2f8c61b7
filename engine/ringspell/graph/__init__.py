"""Rings and paths: the only part of the engine that talks to a store."""
