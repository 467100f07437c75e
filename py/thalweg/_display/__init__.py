"""A result as plain data, text, a table, a notebook's HTML and a plot. Loaded on first use."""
