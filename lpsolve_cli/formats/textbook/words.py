"""The words that a text is cut into, and the questions that every stage asks of a line of them."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Word(NamedTuple):
    """`type` is a terminal of the grammar, or one that never reaches it, such as COLON or STRAY.

    `text` is the plain spelling. `start` and `end` are places in the text as it was typed.
    """

    type: str
    text: str
    start: int
    end: int


EDGE = Word("EDGE", "", -1, -1)
OPERATORS = frozenset({"SIGN", "TIMES", "OVER", "RELATION", "_IN"})
ALL = "*"  # the name that "all variables" becomes
DOTS = "..."


def at(words: list[Word], position: int) -> Word:
    """The word at a position, or `EDGE` beyond either end of the line."""
    return words[position] if 0 <= position < len(words) else EDGE


def last_of(words: list[Word]) -> Word:
    return words[-1] if words else EDGE


def has(words: list[Word], *types: str) -> bool:
    return any(word.type in types for word in words)


def touch(left: Word, right: Word) -> bool:
    return left.end == right.start


def opens_a_sum(words: list[Word], position: int) -> bool:
    """Is this a sign spaced as in `and -x`, rather than as in `a - x` or `a-x`?"""
    sign = at(words, position)
    return (
        sign.text == "-" and touch(sign, at(words, position + 1)) and not touch(at(words, position - 1), sign)
    )


def depth_change(word: Word) -> int:
    return (word.type == "_OPEN") - (word.type == "_CLOSE")


def merged(type: str, text: str, words: list[Word]) -> Word:
    """One word in the place of several."""
    return Word(type, text, words[0].start, words[-1].end)


def one_sign(first: Word, second: Word) -> Word:
    """`+ -` is `-`, and `- -` is `+`."""
    return merged("SIGN", "+" if first.text == second.text else "-", [first, second])


@lru_cache(maxsize=4096)
def bare(text: str) -> str:
    """In lower case, without accents."""
    if not text.isascii():
        text = "".join(each for each in unicodedata.normalize("NFD", text) if not unicodedata.combining(each))
    return text.lower()


def names_in(words: list[Word]) -> set[str]:
    return {bare(word.text) for word in words if word.type == "NAME"}
