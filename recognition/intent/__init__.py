"""Recognising the message that a chart's designer meant."""
