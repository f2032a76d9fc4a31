"""Names for what a chart measures and lists, found in its own text (Demir et al. 2012, section 7)."""
