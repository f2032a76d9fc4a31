"""The wording of answers. Importing this package registers it with the generator."""

from nlg.surface.answers import aspects, declines, findings, shapes

__all__ = ["aspects", "declines", "findings", "shapes"]
