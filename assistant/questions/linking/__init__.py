"""From a question's words to tokens: which name the chart's labels, times, colours and numbers."""
