"""Rebuilds the tables in models/tables. Needs the `train` extra."""
