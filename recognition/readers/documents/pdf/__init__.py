"""Charts in a PDF, which has no figures as such: only ink and letters at places on a page.

`page` draws a page and gives its letters, `text` joins those into labels and paragraphs, `ink` finds the
drawings between them, `regions` gathers each drawing's labels, `figures` cuts the regions out,
and `reader` has each one read.
"""
