"""Row numbers: `(1)`, `1.` or `1)` before a row, or `(1)` after it.

`(2) x + y` may also be a coefficient, so the numbers must count upward to be taken as numbering.
"""

import re
from typing import NamedTuple

from ..draft import Draft
from .spelling import Word, at


class _Mark(NamedTuple):
    words: list[Word]  # the statement that holds it
    first: int
    last: int
    text: str

    @property
    def number(self) -> tuple[int, ...]:
        return tuple(int(part) for part in self.text.rstrip(".").split("."))

    @property
    def place(self) -> int:
        return self.words[self.first].start


def remove_numbering(draft: Draft, statements: list[list[Word]]) -> None:
    leading: list[_Mark] = []
    trailing: list[_Mark] = []
    removed: list[_Mark] = []
    has_bracketed_coefficients = False
    for words in statements:
        for position, word in enumerate(words):
            before, after = at(words, position - 1), at(words, position + 1)
            if word.type == "_OPEN" and before.type in ("NUMBER", "PROPERTY") and before.end != word.start:
                _check_not_a_remark(draft, words, position)
            if word.type != "NUMBER" or not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{0,3})?", word.text):
                continue
            if before.type in ("EDGE", "_COMMA"):
                if after.type == "_CLOSE" and not any(
                    each.type == "_IN" for each in words[position - 5 : position]
                ):
                    removed.append(_Mark(words, position, position + 1, word.text))
                elif word.text.endswith(".") and after.start != word.end:
                    leading.append(_Mark(words, position, position, word.text))
            elif before.text in ("(", "[") and after.type == "_CLOSE":
                mark = _Mark(words, position - 1, position + 1, word.text)
                outer, following = at(words, position - 2), at(words, position + 2)
                if outer.type in ("EDGE", "_COMMA"):
                    leading.append(mark)
                elif following.type in ("EDGE", "_COMMA") and outer.type in ("NUMBER", "NAME", "PROPERTY"):
                    if outer.end != before.start:
                        trailing.append(mark)
                else:
                    has_bracketed_coefficients |= following.type == "NAME"
    if leading:
        touch = any(at(mark.words, mark.last + 1).start == mark.words[mark.last].end for mark in leading)
        if _counts_upward(leading) and not (touch and has_bracketed_coefficients):
            removed += leading
            if leading[0].number not in ((0,), (1,)):
                draft.warn(leading[0].place, "warn.taken_as_numbering", text=leading[0].text)
        elif not touch:
            draft.warn(leading[0].place, "warn.taken_as_coefficient", text=leading[0].text)
    if trailing and not _counts_upward(trailing):
        raise draft.source.error(trailing[-1].place, "syntax.remark")
    for mark in sorted(removed + trailing, key=lambda mark: -mark.first):
        del mark.words[mark.first : mark.last + 1]


def _counts_upward(marks: list[_Mark]) -> bool:
    """From 0 or 1 with any gaps, or from anywhere without gaps."""
    numbers = [mark.number for mark in marks]
    pairs = list(zip(numbers, numbers[1:]))
    if numbers[0] in ((0,), (1,)):
        return all(a < b and len(b) == 1 for a, b in pairs)
    return bool(pairs) and numbers[0][0] > 0 and all((*a[:-1], a[-1] + 1) == b for a, b in pairs)


def _check_not_a_remark(draft: Draft, words: list[Word], opened: int) -> None:
    """`x + y <= 4 (wood)` must not be read as four times a variable named wood."""
    position = opened + 1
    while at(words, position).type == "NAME":
        position += 1
    if position > opened + 1 and at(words, position).type == "_CLOSE":
        raise draft.source.error(words[opened].start, "syntax.remark")
