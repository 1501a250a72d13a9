"""The headings of a model: "subject to", "bounds" and "end". Any of their words may also be a variable."""

from itertools import pairwise

from .keywords import ARTICLES, BOUNDS, CONSTRAINTS, ENDS, HEADINGS, INFINITIES, SIGN_HEADINGS
from .words import OPERATORS, Word, at, bare, has


class Headings:
    """Follows the headings down a page. `known` are names that are surely variables."""

    def __init__(self) -> None:
        self.is_english = True
        self.in_constraints = False
        self.in_bounds = False

    def subject_to_end(self, line: list[Word], position: int, known: set[str]) -> int | None:
        """Where a "subject to" that starts at this position ends."""
        if not (found := HEADINGS.match(line, position)):
            return None
        language, end = found
        if end == position + 1 and self._is_a_name(line, position, known):
            return None
        self.is_english &= language == "english"
        if noun := CONSTRAINTS.match(line, ARTICLES.skip(line, end)):
            end = noun[1]
        return end + (at(line, end).type == "COLON")

    def _is_a_name(self, line: list[Word], position: int, known: set[str]) -> bool:
        """Is a heading of one word, such as `st`, really a variable or the start of a label?"""
        before, after = at(line, position - 1), at(line, position + 1)
        if before.type in OPERATORS or after.type in OPERATORS - {"SIGN"} or after.type == "_COMMA":
            return True
        if self.in_constraints:
            return has(line[position + 1 : position + 3], "NAME", "NUMBER", "SIGN", "_OPEN")
        is_variable = bare(line[position].text) in known or before.type == "NUMBER"
        return is_variable and (after.type == "SIGN" or (after.type == "EDGE" and position > 0))

    def take(self, line: list[Word], known: set[str]) -> int:
        """How many words at the start of this line are a heading."""
        taken = self._take(line, known) if line else 0
        self.in_constraints |= bool(line)
        return taken

    def _take(self, line: list[Word], known: set[str]) -> int:
        is_variable = bare(line[0].text) in known
        if (found := SIGN_HEADINGS.match(line, 0)) and not is_variable:
            end = CONSTRAINTS.skip(line, found[1])
            if at(line, end).type in ("COLON", "EDGE"):
                return end + 1
        # "Restrições técnicas:" on a line of its own is a heading too.
        is_subheading = CONSTRAINTS.match(line, 0) and line[-1].type == "COLON" and not has(line, "RELATION")
        if taken := len(line) if is_subheading else self.subject_to_end(line, 0, known):
            self.in_bounds = False
            return taken
        if not is_variable and ENDS.match(line, 0) and all(w.type in ("STOP", "_COMMA") for w in line[1:]):
            return len(line)
        if not is_variable and BOUNDS.match(line, 0) and _is_bounds_heading(line):
            self.in_bounds = True
            return 1 + (at(line, 1).type == "COLON")
        return 0


def _is_bounds_heading(line: list[Word]) -> bool:
    """Or is the word a variable, or the label of a row?"""
    has_colon = at(line, 1).type == "COLON"
    rest = line[1 + has_colon :]
    has_sum = any(a.type == "NAME" and b.type == "SIGN" for a, b in pairwise(rest))
    if has_colon:
        return not rest or not (has_sum or bare(line[0].text) == "bound")
    if at(rest, 0).type == "SIGN":
        return not has_sum and (at(rest, 1).type != "NAME" or bare(rest[1].text) in INFINITIES)
    return at(rest, 0).type not in ("RELATION", "_COMMA") and not has(rest, "COLON")
