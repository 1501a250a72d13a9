"""Braces that only hold a model together: `s.t. { ... }`, `max { objective : rows }`, LaTeX's groups."""

from .keywords import DIRECTIONS
from .words import Word, at


class _Brace:
    def __init__(self, line: list[Word], position: int) -> None:
        before = at(line, position - 1).text
        self.opening = line[position]
        self.is_set = before in ("∈", "in", "=", "^") or before.endswith("_")  # or a subscript: these stay
        self.follows_direction = bool(DIRECTIONS.match(line, position - 1))
        self.holds_statements = False
        self.bar: Word | None = None  # the first ":" or "|", which in set notation means "subject to"


def without_braces(lines: list[list[Word]]) -> list[list[Word]]:
    """A brace that holds a relation or a list is no part of the algebra, and need not be closed."""
    changed: dict[Word, Word | None] = {}
    opened: list[_Brace] = []
    for line in lines:
        for position, word in enumerate(line):
            if word.text == "{":
                opened.append(_Brace(line, position))
            elif not opened:
                continue
            elif word.text == "}":
                brace = opened.pop()
                if brace.holds_statements and not brace.is_set:
                    changed |= {brace.opening: None, word: None}
                    if brace.bar and brace.follows_direction:
                        changed[brace.bar] = brace.bar._replace(type="_COMMA")
            elif word.type in ("RELATION", "_COMMA"):
                opened[-1].holds_statements = True
            elif word.text in (":", "|"):
                opened[-1].bar = opened[-1].bar or word
    changed |= {brace.opening: None for brace in opened if brace.holds_statements}
    if not changed:
        return lines
    lines = [[new for word in line if (new := changed.get(word, word))] for line in lines]
    return [line for line in lines if line]
