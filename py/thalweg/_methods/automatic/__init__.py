"""Methods that choose their own way."""
