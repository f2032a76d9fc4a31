"""From tokens to the queries that they may mean, each with what it cost to read them so."""
