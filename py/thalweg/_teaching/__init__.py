"""Steps, and their explanations."""
