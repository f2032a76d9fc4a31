"""Planning: joining clauses into sentences, ordering them, and choosing how to refer to things."""
