"""Files to `Chart`s: one module for each format."""
