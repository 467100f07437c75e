"""Methods for problems with constraints."""

FILES = {
    "penalty": "penalty",
    "barrier": "barrier",
    "augmented-lagrangian": "augmented_lagrangian",
    "sqp": "sqp",
    "complex": "box_complex",
}
