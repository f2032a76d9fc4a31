"""The wording of how to read a chart."""
