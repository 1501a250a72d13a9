"""What the opening comments of an MPS file tell of the program that wrote it, and so of its meaning."""

import re
from fractions import Fraction

from ..draft import Draft

# Our own writer says this of a maximisation in fixed MPS, which has no place for the direction.
NEGATED = "* The model maximises the negative of this objective."


class Habits:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.head = draft.source.text[:2000]
        self.by_glpsol = "* Problem:" in self.head and "* Class:" in self.head
        self.by_lp_solve = "*<meta creator='lp_solve" in self.head

    def constant(self, right_side: Fraction) -> Fraction:
        """The constant that a right-hand side on the objective stands for."""
        keeps_sign = self.by_glpsol or (self.by_lp_solve and not self.draft.maximize)
        return right_side if keeps_sign else -right_side

    def take_direction(self) -> None:
        """For a file that has no OBJSENSE."""
        draft = self.draft
        if self.head.startswith(NEGATED):
            draft.objective = {name: -cost for name, cost in draft.objective.items()}
            draft.constant, draft.maximize = -draft.constant, True
        elif comment := re.search(r"(?im)^\*\s?SENSE:\s?Max", self.head):
            draft.maximize = True
            draft.warn(comment.start(), "warn.sense_in_comment")
        elif comment := re.search(r"(?m)^\*<meta origsense='MAX'", self.head):
            draft.warn(comment.start(), "warn.negated_objective")
