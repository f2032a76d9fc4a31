"""Pixels to words, and what the words say."""
