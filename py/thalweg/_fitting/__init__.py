"""Fitting a model to a table: tables, models, starts and statistics."""
