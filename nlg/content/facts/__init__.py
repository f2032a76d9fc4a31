"""The kinds of proposition that summaries and follow-ups are made of."""
