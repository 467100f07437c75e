"""The real one starts an event loop."""
