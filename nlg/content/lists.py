"""How long a spoken list may be."""

# Demir et al. 2012, section 7.2: more than this many labels are summed up, not listed.
LIST_CUT_OFF = 5
