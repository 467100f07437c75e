"""Vectors, matrices, boxes and intervals. Knows nothing of formulas or problems."""
