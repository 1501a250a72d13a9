"""The names of rows.

A LABEL ends in a colon, and makes its relation a row. A REMARK stands in parentheses, before or after
the relation: it names the row if there is one, and leaves a bound a bound.
"""

import re
from itertools import pairwise

from .keywords import OPENINGS, PROPERTIES, QUANTIFIERS
from .words import Word, at, bare, has, last_of, merged, names_in, touch

_LONGEST = 40  # words


def _text(words: list[Word]) -> str:
    words = [word for word in words if word.type not in ("_OPEN", "_CLOSE", "COLON")]
    return words[0].text + "".join(" " * (not touch(a, b)) + b.text for a, b in pairwise(words))


def _is_hyphen(line: list[Word], position: int) -> bool:
    word = line[position]
    return word.text == "-" and touch(at(line, position - 1), word) and touch(word, at(line, position + 1))


def fold_labels(line: list[Word], known: set[str]) -> list[Word]:
    """At the start of each clause: `wood:` and `mão de obra:`, or `(wood)`, `ii)` and `a.`."""
    folded: list[Word] = []
    position = 0
    while position < len(line):
        end = 0
        if last_of(folded).type in ("EDGE", "_COMMA"):
            end = _label_end(line, position) or _remark_end(line, position, known)
        if end:
            words = line[position:end]
            if words[-1].type == "COLON":
                folded.append(merged("LABEL", _text(words), words))
            else:
                folded.append(merged("REMARK", _text(words).rstrip("."), words))
        else:
            folded.append(line[position])
        position = end or position + 1
    return folded


def _label_end(line: list[Word], start: int) -> int:
    for position, word in enumerate(line[start : start + _LONGEST], start):
        if word.type == "COLON":
            return position + 1 if _is_a_label(line, start, position) else 0
        if word.type in ("RELATION", "_COMMA", "STRAY", "_IN", "LABEL", "INDEX", "PROPERTY"):
            break
        if word.type == "SIGN" and not _is_hyphen(line, position):
            break
    return 0


def _is_a_label(line: list[Word], start: int, colon: int) -> bool:
    """`free: x`, `x: free`, `where:` and `for all i:` are not."""
    words = line[start:colon]
    if not has(words, "NAME", "NUMBER") or ((found := OPENINGS.match(words, 0)) and found[1] == len(words)):
        return False
    if QUANTIFIERS.match(words, 0) and len(words[-1].text) == 1 and words[-1].text.islower():
        return False
    says_a_property = any(PROPERTIES.match(line, k) for k in range(start, colon + 2))
    return not says_a_property or has(line[colon : colon + 3], "SIGN", "NUMBER", "RELATION", "_OPEN")


def _remark_end(line: list[Word], start: int, known: set[str]) -> int:
    first = start + (line[start].type == "_OPEN")
    if at(line, first).type == "NUMBER" and at(line, first + 1).text in ("o", "a") and first == start:  # 1º)
        first += 1
    position = first
    while at(line, position).type == "NAME" and bare(line[position].text) not in known:
        position += 1
    mark, after = at(line, position), at(line, position + 1)
    if position == first or after.type not in ("NAME", "NUMBER", "_OPEN", "SIGN"):
        return 0
    if mark.type == "STOP":
        is_numbering = not start and position == 1 and re.fullmatch("[a-z]|[ivx]+", bare(line[0].text))
        return position + 1 if is_numbering and not touch(mark, after) else 0
    return position + 1 if mark.type == "_CLOSE" else 0


def fold_remarks(line: list[Word], known: set[str], is_objective: bool = False) -> list[Word]:
    """At the end of each clause: `x + y <= 4 (wood)` is not four times a variable named wood."""
    folded: list[Word] = []
    opened = 0
    can_end = is_objective
    for position, word in enumerate(line):
        folded.append(word)
        can_end |= word.type in ("RELATION", "PROPERTY")
        if word.type == "_OPEN":
            opened = len(folded) - 1
        elif word.type == "_CLOSE" and opened:
            before, words = folded[opened - 1], folded[opened:]
            stands_apart = before.type in ("NUMBER", "NAME", "PROPERTY", "_CLOSE") and not touch(
                before, words[0]
            )
            ends_clause = (after := at(line, position + 1)).type in ("EDGE", "_COMMA") or after.text in (
                "and",
                "e",
                "y",
            )
            if can_end and stands_apart and ends_clause and _is_prose(words[1:-1], known):
                folded[opened:] = [merged("REMARK", _text(words), words)]
            opened = 0
    return folded


def _is_prose(words: list[Word], known: set[str]) -> bool:
    if not has(words, "NAME") or has(words, "RELATION", "PROPERTY", "TIMES", "_IN", "INDEX"):
        return False
    if any(word.type == "SIGN" and not _is_hyphen(words, k) for k, word in enumerate(words)):
        return False
    return not names_in(words) & known or any(a.type == b.type == "NAME" for a, b in pairwise(words))
