"""A result for people: as text, as a table, in a notebook and as a plot. Loaded on first use."""
