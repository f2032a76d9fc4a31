"""A native Office chart to a `Chart`, exactly, from its DrawingML (ECMA-376, part 1, section 21.2).

`data` finds the numbers, `traces` and `axes` read each series and axis, and `panels` and `scatter` join them.
"""
