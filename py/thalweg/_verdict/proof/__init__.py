"""What interval arithmetic can make certain about a point of a formula."""

from .minimum import ProvedMinimum, can_prove, prove_minimum_near
from .proof import Proof

__all__ = ["Proof", "ProvedMinimum", "can_prove", "prove_minimum_near"]
