"""Measurements beside their peers. `npm run bench` runs them all."""
