"""Answering questions: text to tokens (linking), to queries (composing), to propositions (responding)."""

import nlg.surface.answers  # noqa: F401 (registers the wordings, which a summary need not wait for)
from assistant.questions.answer import Answer
from assistant.questions.answerer import Answerer

__all__ = ["Answer", "Answerer"]
