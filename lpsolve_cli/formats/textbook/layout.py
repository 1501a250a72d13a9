"""From lines to statements: the title, the objective, the headings, and rows that are wrapped."""

from collections import deque
from typing import NamedTuple

from ...limits import check_time
from ..draft import Draft
from .keywords import BOUNDS, DIRECTIONS, ENDS, HEADINGS, PROPERTIES, bare
from .phrases import OPERATORS, fold_phrases, fold_stops
from .spelling import Word, at


class Statement(NamedTuple):
    words: list[Word]
    is_bound: bool  # whether it stands under a "bounds" heading


class Page(NamedTuple):
    objective: list[Word]
    statements: list[Statement]
    is_english: bool


def lay_out(draft: Draft, lines: list[list[Word]]) -> Page:
    """Also gives the draft its title, its direction and the name of its objective."""
    if not lines:
        raise draft.source.error(0, "input.empty")
    return _Layout(draft, lines).page()


def _has(words: list[Word], *types: str) -> bool:
    return any(word.type in types for word in words)


def _names(words: list[Word]) -> set[str]:
    return {bare(word.text) for word in words if word.type == "NAME"}


def _opening(line: list[Word]) -> tuple[Word, str, list[Word]] | None:
    """If the line opens an objective: the keyword, "max" or "min", and the rest of the line."""
    # What may come first: "(P)", "1)", "Objective:", or the name in "z max = ...".
    starts = [0] + [k + 1 for k, word in enumerate(line[:6]) if word.type in ("COLON", "_CLOSE", "STOP")]
    for start in starts:
        if (found := DIRECTIONS.match(line, start)) and not _has(line[:start], "RELATION", "SIGN"):
            return line[start], found[0], line[found[1] + (at(line, found[1]).type == "STOP") :]
    if (found := DIRECTIONS.match(line, 1)) and at(line, 2).text == "=":
        return line[1], found[0], [line[0], *line[2:]]
    name = bare(line[0].text).replace("_", "")
    if at(line, 1).text == "=" and len(name) == 4:  # Zmax = ...
        for direction in "max", "min":
            if direction in name:
                return line[0], direction, line
    end = len(line) - (line[-1].type in ("_CLOSE", "_COMMA", "STOP"))  # z = ... -> max
    if (found := DIRECTIONS.match(line, end - 1)) and at(line, end - 2).type in ("ARROW", "_OPEN"):
        return (line[end - 1], found[0], line[: end - 2]) if _has(line, "RELATION", "ARROW") else None
    return None


def _without_name(words: list[Word]) -> tuple[str, list[Word]]:
    """Take `z =`, `profit:` or `f(x, y) =` from the front of an objective."""
    name, depth, start = "", 0, 0
    for position, word in enumerate(words):
        depth += (word.type == "_OPEN") - (word.type == "_CLOSE")
        if word.type == "COLON" or word.text == "=":
            part = words[start:position]
            if function := [k for k, each in enumerate(part) if each.type == "_OPEN" and k]:
                part = part[: function[0]]
            name, start = "_".join(each.text for each in part if each.type == "NAME") or name, position + 1
        elif word.type not in ("NAME", "_OPEN", "_CLOSE") and not (depth and word.type in ("_COMMA", "DOTS")):
            break
    return name, words[start:]


class _Layout:
    def __init__(self, draft: Draft, lines: list[list[Word]]) -> None:
        self.draft = draft
        self.source = draft.source
        self.lines = deque(lines)
        self.known: set[str] = set()  # the variables of the objective, which are never keywords
        self.is_english = True
        self.statements: list[Statement] = []
        self.in_bounds = False

    def page(self) -> Page:
        title, keyword = self._take_title()
        objective = self._take_objective(keyword)
        self.known = _names(objective)
        self.is_english &= not bare(keyword.text).endswith(("ar", "o"))
        for line in title:  # "x free" holds no relation, but it is no title either
            properties = [word for k, word in enumerate(line) if PROPERTIES.match(line, k)]
            if properties and _names(line) - _names(properties) <= self.known and _names(line) & self.known:
                raise self.source.error(line[0].start, "syntax.above_objective")
        self._take_statements()
        for statement in self.statements:
            while statement.words and statement.words[-1].type == "_COMMA":
                statement.words.pop()
        return Page(fold_stops(objective), [each for each in self.statements if each.words], self.is_english)

    def _take_title(self) -> tuple[list[list[Word]], Word]:
        lines = list(self.lines)
        openings = [(k, found) for k, line in enumerate(lines) if (found := _opening(line))]
        if not openings:
            raise self.source.error(lines[0][0].start, "syntax.no_objective")
        first, (keyword, direction, rest) = openings[0]
        if len(openings) > 1 and self._is_prose(rest, lines[first + 1 :], openings[1][0] - first - 1):
            first, (keyword, direction, rest) = openings[1]
        title = [self.lines.popleft() for _ in range(first)]
        for line in title:
            if _has(line, "RELATION", "_IN"):
                raise self.source.error(line[0].start, "syntax.above_objective")
        self.draft.title = " ".join(self.source.text[line[0].start : line[-1].end] for line in title)
        self.draft.maximize = direction == "max"
        self.lines[0] = rest
        return title, keyword

    @staticmethod
    def _is_prose(rest: list[Word], later: list[list[Word]], lines_between: int) -> bool:
        """Is this "Minimum cost diet", a title above the real objective?"""
        if any(_has(line, "RELATION") for line in [rest, *later[:lines_between]]):
            return False
        variables = set().union(*map(_names, later))
        return len(_names(rest) - variables) > len(_names(rest) & variables)

    def _heading(self, line: list[Word], position: int, seen: set[str]) -> int | None:
        """Where a "subject to" that starts at this position ends. `st` may also be a variable."""
        if not (found := HEADINGS.match(line, position)):
            return None
        language, end = found
        if end == position + 1:
            before, after = at(line, position - 1), at(line, end)
            if before.type in OPERATORS or (after.type in OPERATORS | {"_COMMA"} and after.type != "SIGN"):
                return None
            is_name = bare(line[position].text) in seen or before.type == "NUMBER" or bool(self.statements)
            if is_name and (after.type == "SIGN" or (after.type == "EDGE" and position)):
                return None
            if self.statements and after.type != "EDGE" and at(line, end + 1).type != "EDGE":
                return None
        self.is_english &= language == "english"
        return end + (at(line, end).type == "COLON")

    def _take_objective(self, keyword: Word) -> list[Word]:
        """The objective ends at a heading, at a comma or semicolon, or where no line goes on from it."""
        words: list[Word] = []
        seen: set[str] = set()
        is_first = True
        while self.lines:
            line = self.lines[0]
            depth, end = 0, len(line)
            for position, word in enumerate(line):
                depth += (word.type == "_OPEN") - (word.type == "_CLOSE")
                is_term = is_first and not position and len(word.text) == 2  # max st
                if (word.type == "_COMMA" and depth <= 0) or (
                    not is_term and self._heading(line, position, seen)
                ):
                    end = position
                    break
                seen.add(bare(word.text))
            part = line[:end]
            is_open = not words or words[-1].type in OPERATORS | {"COLON", "_OPEN"}
            if not is_open and (at(part, 0).type != "SIGN" or _has(part, "RELATION")):
                break
            words += part
            is_first = False
            self.lines.popleft()
            if end < len(line):
                self.lines.appendleft(line[end:])
                break
        self.draft.objective_name, words = _without_name(words)
        if at(words, len(words) - 1).type == "STOP":
            words.pop()
        if not words:
            raise self.source.error(keyword.start, "syntax.empty_objective")
        return words

    def _take_statements(self) -> None:
        current: list[Word] = []
        is_complete = True
        while self.lines:
            check_time()
            line = self.lines.popleft()
            while at(line, 0).type == "_COMMA":
                line = line[1:]
            is_open = at(current, len(current) - 1).type in OPERATORS
            if not is_open and (rest := self._after_heading(line)) is not line:
                line, current, is_complete = rest, [], True
            if not line:
                continue
            if not is_open:
                self._check_not_an_objective(line)
            line = fold_phrases(line, self.known, current[-12:])
            if not line:
                continue
            if current and line[0].type != "LABEL" and (is_open or self._goes_on(current, line, is_complete)):
                self._join(current, line)
            else:
                current, is_complete = line, False
                self.statements.append(Statement(current, self.in_bounds))
            is_complete |= _has(line, "RELATION", "_IN") or (_has(line, "PROPERTY") and _has(line, "NAME"))
            is_complete |= current[0].type == "PROPERTY" and _has(line, "NAME")

    def _after_heading(self, line: list[Word]) -> list[Word]:
        """The rest of a line that starts with a heading; otherwise the line itself."""
        if end := self._heading(line, 0, self.known):
            self.in_bounds = False
            return line[end:]
        if not line or bare(line[0].text) in self.known:
            return line
        if ENDS.match(line, 0) and all(word.type in ("STOP", "_COMMA") for word in line[1:]):
            return []
        if BOUNDS.match(line, 0):
            has_colon = at(line, 1).type == "COLON"
            rest = line[1 + has_colon :]
            # With a colon it is a label, unless what follows holds no sum.
            has_sum = any(a.type == "NAME" and b.type == "SIGN" for a, b in zip(rest, rest[1:]))
            is_label = has_colon and (has_sum or bare(line[0].text) == "bound")
            is_variable = at(rest, 0).type in ("RELATION", "_COMMA") or (
                at(rest, 0).type == "SIGN" and has_sum
            )
            if not rest or not (is_label or is_variable or _names(rest[:2]) and at(rest, 0).type == "SIGN"):
                self.in_bounds = True
                return rest
        return line

    def _check_not_an_objective(self, line: list[Word]) -> None:
        """`max: x <= 4` is a labelled row, but `max 2x` and `min z = x + y` are second objectives."""
        if (found := _opening(line)) and bare(found[0].text) not in self.known:
            name, rest = _without_name(found[2])
            if _has(rest, "NAME") and not _has(rest, "RELATION") and (name or at(rest, 0).type != "RELATION"):
                is_row = at(line, 1).text == "="  # max = x + y
                if not is_row:
                    raise self.source.error(found[0].start, "syntax.two_objectives")

    @staticmethod
    def _goes_on(current: list[Word], line: list[Word], is_complete: bool) -> bool:
        first = line[0]
        if not is_complete or first.type in ("RELATION", "INDEX", "_COMMA", "TIMES", "OVER", "_CLOSE"):
            return True
        return first.type == "SIGN" and not _has(line, "RELATION")

    def _join(self, current: list[Word], line: list[Word]) -> None:
        last, first = current[-1], line[0]
        if current[0].type == "PROPERTY":  # a heading such as "free", with the names under it
            current[:] = fold_phrases([*current, *line], self.known, [])
            return
        if last.type in ("NAME", "NUMBER", "_CLOSE") and first.type in ("NAME", "NUMBER", "_OPEN"):
            if last.type != "NUMBER" or first.type != "NAME":
                raise self.source.error(last.end, "syntax.no_relation")
            self.draft.warn(last.start, "warn.joined_term", term=f"{last.text} {first.text}")
        if first.type == "INDEX" and last.type != "_COMMA":
            current.append(first._replace(type="_COMMA"))
        if first.type == last.type == "SIGN":
            current[-1] = last._replace(text="+" if first.text == last.text else "-")
        current += line[first.type == last.type and first.type in ("SIGN", "_COMMA") :]
