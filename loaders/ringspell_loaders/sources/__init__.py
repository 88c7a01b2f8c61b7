"""Readers of the published data that packs are built from."""
