"""The many ways to say that a variable is free, has a sign or is an integer: each becomes one PROPERTY."""

from .keywords import IN_SIGN, PROPERTIES, VARIABLES, VERBS
from .words import OPERATORS, Word, at, bare, last_of, merged, touch

INTEGRAL = ("integer", "binary")
_SETS = {"R": "real", "IR": "real", "Z": "integer", "N": "integer", "B": "binary"}
_LINKS = (":", "-", "=", "->", "→")  # x: free, x - livre


def fold_properties(line: list[Word], known: set[str]) -> list[Word]:
    folded: list[Word] = []
    position = 0
    while position < len(line):
        if found := _in_symbols(line, position) or _in_words(line, position, last_of(folded), known):
            folded.append(merged("PROPERTY", found[0], line[position : found[1]]))
        else:
            folded.append(line[position])
        position = found[1] if found else position + 1
    return _with_intervals(folded)


def _in_words(line: list[Word], position: int, before: Word, known: set[str]) -> tuple[str, int] | None:
    """`is unrestricted in sign`, `(livre)` or `free variables:`; what it means, and where it ends."""
    is_wrapped = line[position].type == "_OPEN" and before.type not in OPERATORS
    start = position + is_wrapped
    if before.type == "NAME" and not PROPERTIES.match(line, start):
        start = _after_link(line, start, known)
    is_all = bare(before.text) in ("as", "las", "the", "all", "todas")  # the noun is part of "all variables"
    if not (found := PROPERTIES.match(line, start if is_all else VARIABLES.skip(line, start))):
        return None
    meaning, end = found[0], IN_SIGN.skip(line, VARIABLES.skip(line, found[1]))
    if bare(line[start].text) in known and len(line[start].text) > 1:  # the u of u.r.s. is no variable
        return None
    if end == start + 1:  # one word, which may be a variable
        ends_relation = before.type == "NUMBER" and at(line, position - 2).type == "RELATION"
        is_term = before.type == "NUMBER" and not is_wrapped and not (ends_relation and meaning in INTEGRAL)
        if is_term or {before.type, at(line, end).type} & OPERATORS:
            return None
    if is_wrapped and at(line, end).type != "_CLOSE":
        return None
    return meaning, end + (is_wrapped or at(line, end).type == "COLON")


def _after_link(line: list[Word], position: int, known: set[str]) -> int:
    """Past the `is`, `são` or `:` that links a name to its property."""
    word = at(line, position)
    if word.text in _LINKS:
        return position + (
            at(line, position - 2).type in ("EDGE", "_COMMA") and not _is_hyphen(line, position)
        )
    found = VERBS.match(line, position)
    return found[1] if found and (bare(word.text) not in known or not word.text.isascii()) else position


def _is_hyphen(line: list[Word], position: int) -> bool:
    return line[position].text == "-" and touch(line[position - 1], line[position])


def _is_in(line: list[Word], position: int) -> bool:
    word = line[position]
    return word.type == "_IN" or (word.text in ("in", "em", "en") and at(line, position - 1).type == "NAME")


def _in_symbols(line: list[Word], position: int) -> tuple[str, int] | None:
    """`∈ R`, `∈ R+`, `∈ Z^n`, `∈ {0, 1}` or `≷ 0`; what it means, and where it ends."""
    if line[position].text == "≷" and at(line, position + 1).text == "0":
        return "free", position + 2
    if not _is_in(line, position):
        return None
    for end in position + 4, position + 6:
        if "".join(word.text for word in line[position + 1 : end]) in ("{0,1}", "{0;1}"):
            return "binary", end
    name = at(line, position + 1)
    letter, _, half = name.text.partition("_")
    if name.type != "NAME" or not (meaning := _SETS.get(letter)):
        return None
    if meaning == "real":
        meaning = {"plus": "non_negative", "minus": "non_positive"}.get(half, meaning)
    end = position + 2
    while at(line, end).text in ("^", "{", "}", "+", "-", "_", ">=", "<=") or (
        end < len(line) and line[end - 1].text in ("^", "{", ">=", "<=") and line[end].text.isalnum()
    ):
        if line[end].type == "RELATION" and at(line, end + 1).text != "0":
            return None
        if line[end].type in ("SIGN", "RELATION") and meaning == "real":
            meaning = "non_negative" if line[end].text in ("+", ">=") else "non_positive"
        end += 1
    return meaning, end


def _with_intervals(line: list[Word]) -> list[Word]:
    """`in [0,4]` gets its ∈, and its comma back from the number 0,4."""
    folded: list[Word] = []
    for position, word in enumerate(line):
        opened = position - 1 - (at(line, position - 1).type == "SIGN")
        is_alone = at(line, opened).text in ("[", "(") and at(line, position + 1).type == "_CLOSE"
        if _is_in(line, position) and at(line, position + 1).type == "_OPEN":
            folded.append(word._replace(type="_IN"))
        elif is_alone and word.text.count(",") == 1 and opened and _is_in(line, opened - 1):
            low, high = word.text.split(",")
            folded += [word._replace(text=low), word._replace(type="_COMMA"), word._replace(text=high)]
        else:
            folded.append(word)
    return folded
