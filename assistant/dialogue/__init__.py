"""The state of a conversation: history, leftover propositions and focus. No input or output."""
