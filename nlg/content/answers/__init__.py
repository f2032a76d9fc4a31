"""The propositions that only answers need, and the terms that say what an answer computed."""
