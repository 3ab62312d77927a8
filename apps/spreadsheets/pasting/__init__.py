"""Where a pasted block goes in a page's grid. What could go two ways is asked, never guessed."""

from .placing import Pasted, Row, Target, place
from .reading import OpenQuestionError

__all__ = ["OpenQuestionError", "Pasted", "Row", "Target", "place"]
