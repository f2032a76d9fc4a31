"""What to say about a chart, and how: propositions to text."""

from nlg.content.proposition import Topic
from nlg.narrator import Narrator, Verbosity
from nlg.surface.ear import for_the_ear

__all__ = ["Narrator", "Topic", "Verbosity", "for_the_ear"]
