"""Charts on a web page, saved or at an address. No script is ever run.

`fetching` gets what `guard` allows, `outline` finds the text around each element, `links`, `tables`, `svg`
and `scripts` each take one kind of figure out of the page, and `reader` goes through them in order.
"""
