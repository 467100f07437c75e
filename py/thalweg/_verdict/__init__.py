"""The independent check of the point that a method reached."""
