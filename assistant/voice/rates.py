"""Speaking rates, in words a minute. This module imports nothing, so the settings can use it."""

DEFAULT_RATE = 180
# From eSpeak's slowest to what practised listeners use.
SLOWEST_RATE = 80
FASTEST_RATE = 450
