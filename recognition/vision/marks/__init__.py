"""Readers of marks: bars, lines, areas, pies and dots, each giving a `Plot`."""
