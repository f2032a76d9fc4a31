"""Chart XML: all that a `Chart` holds, in a file that a sighted helper can correct.

It stands where the output of the visual extraction module does in Demir et al. 2012. The format is
set by `chart.xsd`, and described in docs/chart-xml.md.
"""
