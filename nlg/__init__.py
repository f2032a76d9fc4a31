"""What to say about a chart, and how: propositions to text."""
