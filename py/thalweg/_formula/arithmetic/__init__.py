"""Every operation of the graph, each defined once: its value, its slopes and its enclosure."""

from . import algebraic, exponential, pieces, special, trigonometric
from .algebraic import power
from .definition import Definition, Operation

DEFINITIONS: dict[str, Definition] = {
    definition.name: definition
    for family in (algebraic, exponential, trigonometric, special, pieces)
    for definition in family.DEFINITIONS
}
FAST: dict[str, Operation] = {name: d.fast for name, d in DEFINITIONS.items()}
CAREFUL: dict[str, Operation] = {name: d.careful for name, d in DEFINITIONS.items()}

__all__ = ["CAREFUL", "DEFINITIONS", "FAST", "Definition", "Operation", "power"]
