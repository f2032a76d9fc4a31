"""The conversation at a terminal: the prompt, the keys, and where replies go."""
