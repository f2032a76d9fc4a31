"""What a chart means: the message that its designer intended, found by Bayesian plan recognition."""

from recognition.intent.parameters import parameters
from recognition.intent.recogniser import recognise

__all__ = ["parameters", "recognise"]
