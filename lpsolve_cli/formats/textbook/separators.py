"""Giving a line exactly one comma between its clauses, and between the names of its lists."""

from .words import Word, at, last_of, touch

_LIST = ("NAME", "_COMMA", "DOTS")


def settle_commas(line: list[Word]) -> list[Word]:
    """Every list gets the shape `x, ..., y <what holds of them>`."""
    line = _without_tuples(_property_last(line))
    ahead = _what_lies_ahead(line)
    settled: list[Word] = []
    has_variable = False  # in the clause so far
    for position, word in enumerate(line):
        before = last_of(settled)
        if word.type == "_COMMA":
            starts_line = not settled and at(line, position + 1).type != "PROPERTY"
            if before.type in ("_COMMA", "LABEL") or starts_line:
                continue
        elif before.type not in ("EDGE", "_COMMA", "LABEL") and (
            _lacks_comma_in_list(line, position, ahead[position])
            or (has_variable and _starts_next_relation(line, position, ahead[position]))
        ):
            settled.append(word._replace(type="_COMMA", end=word.start))
        has_variable = word.type == "NAME" or (
            has_variable and "_COMMA" not in (word.type, last_of(settled).type)
        )
        settled.append(word)
    return settled


def _property_last(line: list[Word]) -> list[Word]:
    """`free x, y` at the end of a line is `x, y free`."""
    end = len(line) - (last_of(line).type == "_COMMA")
    names = end
    while at(line, names - 1).type in _LIST:
        names -= 1
    start = names
    while at(line, start - 1).type == "PROPERTY":
        start -= 1
    if start < names < end and line[names].type == "NAME" and at(line, start - 1).type in ("EDGE", "_COMMA"):
        return line[:start] + line[names:end] + line[start:names]
    return line


def _without_tuples(line: list[Word]) -> list[Word]:
    """`(x, y) >= 0` is `x, y >= 0`."""
    dropped: set[int] = set()
    opened = None
    for position, word in enumerate(line):
        if word.type == "_OPEN":
            opened = position if at(line, position - 1).type in ("EDGE", "_COMMA") else None
        elif word.type not in _LIST:
            if word.type == "_CLOSE" and opened is not None and position > opened + 3:
                dropped |= {opened, position}
            opened = None
    return [word for position, word in enumerate(line) if position not in dropped]


def _what_lies_ahead(line: list[Word]) -> list[str]:
    """For each word, what its clause comes to: "RELATION", "PROPERTY" or nothing.

    A list of names with their sign, such as `x, y >= 0`, is one clause.
    """
    ahead: list[str] = []
    found, is_list = "", False
    for position, word in reversed(list(enumerate(line))):
        if word.type in ("RELATION", "PROPERTY"):
            found, is_list = word.type, word.type == "PROPERTY" or at(line, position + 1).text == "0"
        elif word.type not in _LIST:
            is_list = False
        elif word.type == "_COMMA" and not is_list:
            found = ""
        ahead.append(found)
    return ahead[::-1]


def _lacks_comma_in_list(line: list[Word], position: int, ahead: str) -> bool:
    types = line[position - 1].type, line[position].type
    if "INDEX" in types or set(types) == {"NAME", "DOTS"}:
        return True
    return types == ("PROPERTY", "NAME") or (types == ("NAME", "NAME") and ahead == "PROPERTY")  # x y free


def _starts_next_relation(line: list[Word], position: int, ahead: str) -> bool:
    """Two relations with only a gap between them, as when a PDF loses its line ends.

    In `x <= 4 y <= 3` the 4 may be a coefficient, so before a name the gap must be wide, or the side 0.
    """
    side, word = line[position - 1], line[position]
    relation = position - 2 - (at(line, position - 2).type == "SIGN")
    if side.type != "NUMBER" or at(line, relation).type != "RELATION" or touch(side, word):
        return False
    if word.type == "NUMBER":
        return ahead == "RELATION" and at(line, position + 1).type != "OVER"
    return (
        word.type == "NAME"
        and ahead in ("RELATION", "PROPERTY")
        and (side.text == "0" or word.start - side.end > 2)
    )
