"""How to read a chart: the content of the captions of Mittal et al. 1998, as the layout topic."""
