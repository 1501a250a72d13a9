"""Limits on time and pivots, and the progress made within them.

Long loops call `check_time`; engines call `count_pivot`. Both act on the budget of the nearest
enclosing `with Budget(...)`, so no layer in between has to pass it along.
"""

import math
import time
from contextvars import ContextVar
from typing import Literal, Self

Reason = Literal["max_pivots", "time_limit"]


class LimitReached(Exception):
    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason: Reason = reason


class Progress:
    """Where a run is, for a display to read. `stage` is a key of the catalogues."""

    stage = "stage.reading"
    pivots = 0


class Budget:
    """A budget inside another has its own count of pivots, but cannot outlast the outer one."""

    def __init__(self, max_pivots: int | None = None, seconds: float | None = None) -> None:
        outer = _current.get(None)
        self.max_pivots = max_pivots
        self.pivots = 0
        self.deadline: float = min(
            math.inf if seconds is None else time.monotonic() + seconds,
            outer.deadline if outer else math.inf,
        )
        self.progress: Progress = outer.progress if outer else Progress()

    def __enter__(self) -> Self:
        self._token = _current.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _current.reset(self._token)


_current: ContextVar[Budget] = ContextVar("budget")


def check_time() -> None:
    if (budget := _current.get(None)) and time.monotonic() >= budget.deadline:
        raise LimitReached("time_limit")


def count_pivot() -> None:
    """Take one pivot from the budget, before making it."""
    check_time()
    if budget := _current.get(None):
        if budget.pivots == budget.max_pivots:
            raise LimitReached("max_pivots")
        budget.pivots += 1
        budget.progress.pivots += 1


def enter_stage(stage: str) -> None:
    check_time()
    if budget := _current.get(None):
        budget.progress.stage = stage
