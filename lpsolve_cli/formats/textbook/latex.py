"""LaTeX source: its commands become ordinary words, and its layout is dropped."""

import re
import unicodedata

from .spelling import EDGE, Word, spelled

_COMMANDS = {
    "≤": "le leq leqslant leqq lt",
    "≥": "ge geq geqslant geqq gt",
    "≠": "ne neq",
    "*": "cdot times ast",
    "/": "div",
    "…": "dots ldots cdots dotsc",
    "∞": "infty",
    "∈": "in",
    "∀": "forall",
    "→": "to rightarrow longrightarrow",
    ",": "land wedge",
    "•": "item",
    "max": "max",
    "min": "min",
}
_SYMBOL_OF = {command: symbol for symbol, commands in _COMMANDS.items() for command in commands.split()}

_PIECE = re.compile(
    r"""(?P<newline>\\\\(?:\[[-.\w]*\])?|\\(?:cr|newline)\b)
    |(?P<layout>[$&~]|%.*|\\[][(),;:!\ ]|\\(?=\n)|\\(?:left|right)\.|\\left\\\{(?=\s*+\\begin)
        |\\begin\{(?:array|tabular|alignat\*?|alignedat)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*+\})*+\}
        |\\(?:begin|end|label|tag|[hv]space|[hv]?phantom|documentclass|usepackage|underset|stackrel)
            \*?(?:\[[^]\n]*+\])?\{[\w\s:.,*+-]*+\}
        |\\(?:q?quad|left|right|[bB]igg?[lr]?|displaystyle|limits|nonumber|notag|hline|hfill|noindent|rm|bf)
            (?![A-Za-z]))
    |(?P<wrapper>\\(?:text(?:rm|bf|it|sf|normal)?|math(?:rm|bf|it|sf|bb|op)|mbox|operatorname\*?|boldsymbol)\s*\{)
    |\\[dtc]?frac\s*(?P<top>[0-9])\s*(?P<bottom>[0-9])
    |(?P<fraction>\\[dtc]?frac(?![A-Za-z]))
    |(?P<stem>[^\W\d_]++)_\{?\\(?:text|mathrm)\{(?P<subscript>\w++)\}\}?
    |\\(?P<command>[A-Za-z]++)(?P<index>_\w|_\{[\w, ]*+\})?
    |(?P<brace>\\?[{}])""",
    re.VERBOSE,
)


class Latex:
    def __init__(self, text: str) -> None:
        self.text = text
        self.is_wrapper: list[bool] = []  # for each open brace: is it that of a \text{...}?

    def fold(self, place: int) -> tuple[list[Word], int] | None:
        """The words for the piece of LaTeX at this place, and where it ends. None if there is none."""
        piece = _PIECE.match(self.text, place)
        if not piece or (piece[0][0] == "%" and self._follows_a_number(place)):
            return None
        return self._words(piece), piece.end()

    def _follows_a_number(self, place: int) -> bool:
        """In `50%` the sign is no comment, whatever LaTeX would make of it."""
        return self.text[place - 1 : place].isdigit() and self.text[place + 1 : place + 2] != "\n"

    def _words(self, piece: re.Match[str]) -> list[Word]:
        span = piece.span()
        if piece["newline"]:
            return [EDGE]
        if piece["fraction"]:
            return [Word("FRACTION", piece[0], *span)]
        if piece["top"]:
            return [Word("NUMBER", f"{piece['top']}/{piece['bottom']}", *span)]
        if piece["stem"]:
            return [spelled(f"{piece['stem']}_{piece['subscript']}", *span)]
        if command := piece["command"]:
            if command in _SYMBOL_OF:
                return [spelled(_SYMBOL_OF[command], *span)]
            letter = _greek(command)
            return [
                spelled(letter + (piece["index"] or ""), *span) if letter else Word("STRAY", piece[0], *span)
            ]
        if piece[0].endswith("{") and not piece["layout"]:
            self.is_wrapper.append(bool(piece["wrapper"]))
            return [] if piece["wrapper"] else [spelled("{", *span)]
        if piece["brace"] and not (self.is_wrapper and self.is_wrapper.pop()):
            return [spelled("}", *span)]
        return []


def _greek(command: str) -> str | None:
    case = "CAPITAL" if command[0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {command.upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return None
