"""Finding the objective among the opening lines, and taking its keyword and its name off."""

from typing import NamedTuple

from .keywords import DIRECTIONS
from .words import Word, at, bare, depth_change, has, last_of, names_in, touch

_LONGEST_PREFIX = 8  # words before the keyword, as in "Função objetivo (F.O.):"


class Opening(NamedTuple):
    """The line that opens an objective: the keyword as typed, "max" or "min", and the rest of the line."""

    keyword: Word
    direction: str
    rest: list[Word]


def opening_of(line: list[Word]) -> Opening | None:
    return _keyword_first(line) or _keyword_in_name(line) or _keyword_last(line)


def _keyword_first(line: list[Word]) -> Opening | None:
    """`max ...`, perhaps after `(P)`, `1)`, `Objective:` or `z =`; also `z max =` and `(max) z =`."""
    for start, word in enumerate(line[:_LONGEST_PREFIX]):
        if word.type == "SIGN" or (word.type == "RELATION" and word.text != "="):
            break
        if not (found := DIRECTIONS.match(line, start)):
            continue
        before, end = at(line, start - 1), found[1]
        is_wrapped = before.type == "_OPEN" and at(line, end).type == "_CLOSE"
        rest = line[end + (is_wrapped or at(line, end).type == "STOP") :]
        if at(rest, 0).text in ("of", "de") and at(rest, 1).type == "NUMBER":
            rest = rest[1:]
        if before.text == "=":
            return Opening(word, found[0], [line[0], before, *rest] if line[0].type == "NAME" else rest)
        if line[0].type == "NAME" and start == 1 + is_wrapped and has(rest[:2], "RELATION"):
            return Opening(word, found[0], [line[0], *rest] if rest[0].text == "=" else rest)
        if before.type in ("EDGE", "COLON", "_CLOSE", "STOP") or (is_wrapped and start == 1):
            return Opening(word, found[0], rest)
    return None


def _keyword_in_name(line: list[Word]) -> Opening | None:
    """`Zmax = ...` and `MaxZ = ...`."""
    name = bare(line[0].text).replace("_", "")
    for direction in "max", "min":
        if len(name) == 4 and direction in name and at(line, 1).text == "=":
            return Opening(line[0], direction, line)
    return None


def _keyword_last(line: list[Word]) -> Opening | None:
    """`z = ... -> max` and `z = ... (max)`."""
    end = len(line) - (line[-1].text in (")", ",", ";", ".", "!"))
    found = DIRECTIONS.match(line, end - 1)
    if found and at(line, end - 2).type in ("ARROW", "_OPEN") and has(line, "RELATION", "ARROW"):
        return Opening(line[end - 1], found[0], line[: end - 2])
    return None


def find_opening(lines: list[list[Word]]) -> tuple[int, Opening] | None:
    """The first line that opens an objective and is not a title such as "Minimum cost diet"."""
    candidate = None
    for position, line in enumerate(lines):
        if opening := opening_of(line):
            if candidate and not _is_prose(candidate[1].rest, lines[position:]):
                break
            candidate = position, opening
        if candidate and has(line, "RELATION", "SIGN") and not _has_only_hyphens(line):
            break
    return candidate


def _has_only_hyphens(line: list[Word]) -> bool:
    return all(
        word.text == "-" and at(line, k - 1).type == at(line, k + 1).type == "NAME"
        for k, word in enumerate(line)
        if word.type in ("RELATION", "SIGN")
    )


def _is_prose(words: list[Word], later: list[list[Word]]) -> bool:
    if any(word.type == "NUMBER" and touch(word, at(words, k + 1)) for k, word in enumerate(words)):
        return False
    return not words or not names_in(words) <= set().union(*map(names_in, later[:100]))


def without_name(words: list[Word]) -> tuple[str, list[Word]]:
    """Take `z =`, `profit:` or `f(x, y) =` from the front of an objective, or `= z` from its end."""
    name, depth, start = "", 0, 0
    for position, word in enumerate(words):
        depth += depth_change(word)
        if word.type == "COLON" or word.text == "=":
            name, start = _name(words[start:position]) or name, position + 1
        elif not (
            word.type in ("NAME", "_OPEN", "_CLOSE")
            or (depth and word.type in ("_COMMA", "DOTS"))
            or (word.text == "*" and at(words, position + 1).text == "=")
        ):
            break
    if not name and at(words, len(words) - 2).text == "=" and last_of(words).type == "NAME":
        return words[-1].text, words[start:-2]
    return name, words[start:]


def _name(words: list[Word]) -> str:
    arguments = next((k for k, word in enumerate(words) if word.type == "_OPEN" and k), len(words))
    names = [word.text for word in words[:arguments] if word.type == "NAME"]
    return names[-1] if names and len(names[-1]) == 1 else "_".join(names)  # "the profit P" is P
