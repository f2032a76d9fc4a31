"""How to read a chart, after Mittal et al. 1998."""
