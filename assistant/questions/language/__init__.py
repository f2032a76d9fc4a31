"""What chartsay knows of English before it sees a chart: words, numbers, phrases and place names."""
