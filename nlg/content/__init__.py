"""Propositions: the facts worth saying, the rules that find them, and their ranking."""
