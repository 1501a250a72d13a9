"""The reader of MPS, free and fixed."""

from ..draft import Draft
from .reader import Reader


def read_free_mps(draft: Draft) -> None:
    Reader(draft, by_columns=False).read()


def read_fixed_mps(draft: Draft) -> None:
    Reader(draft, by_columns=True).read()
