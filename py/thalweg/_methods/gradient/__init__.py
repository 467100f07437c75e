"""Methods that use derivatives."""
