"""What interval arithmetic can make certain about a point."""

from .proof import Proof

__all__ = ["Proof"]
