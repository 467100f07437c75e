"""Methods that shrink an interval."""
