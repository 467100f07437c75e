"""The check of a point within the feasible set. `auto` is built on its descent."""
