"""The content rules: which propositions a chart gives rise to, and what each weighs."""
