"""Speaking, listening and tones.

Every engine and sound device runs in a child process (see `workers`), so a native library that
hangs, crashes or prints cannot take the conversation with it.
"""
