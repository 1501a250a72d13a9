"""LaTeX source: its commands become ordinary words, and its layout is dropped."""

import re
import unicodedata

from .spelling import spelled
from .words import EDGE, Word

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
    "∑": "sum",
    "√": "sqrt",
    "|": "mid",
    "≷": "gtrless lessgtr",
}
_SYMBOL_OF = {command: symbol for symbol, commands in _COMMANDS.items() for command in commands.split()}
_ACCENTS = {"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", '"': "\u0308", "c": "\u0327"}

_PIECE = re.compile(
    r"""(?P<newline>\\\\(?:\[[-.\w]*\])?|\\(?:cr|newline)\b)
    |(?<=[0-9])(?<![^0-9]0)(?P<times>\ ?\\,\ ?)(?=[^\W\d])
    |(?P<accented>(?:[^\W\d_]*+(?:\\c\{c\}|\\['`^~"](?:\{\w\}|\w)))++[^\W\d_]*+)
    |\\(?P<direction>max|min)(?![A-Za-z])(?:\\limits)?
        (?:_(?:\w|\{(?:[\w\s,]|\\l?dots|\\geq?\s*0)*+\}))?
    |(?P<layout>[$&~]|%.*|\{\}|\\multicolumn\{\d+\}\{\w\}|\\[][(),;:!\ ]|\\(?=\n)|\\(?:left|right)\.
        |\\begin\{(?:array|tabular|alignat\*?|alignedat)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*+\})*+\}
        |\\(?:begin|end|label|tag|[hv]space|[hv]?phantom|documentclass|usepackage|underset|stackrel)
            \*?(?:\[[^]\n]*+\])?\{[\w\s:.,*+-]*+\}
        |\\(?:q?quad|left|right|[bB]igg?[lr]?|displaystyle|limits|nonumber|notag|hline|hfill|noindent|rm|bf)
            (?![A-Za-z]))
    |\\(?:math(?:rm|bf|it)|boldsymbol)\{(?P<letter>[^\W\d_])\}(?P<below>_\w|_\{[\w, ]*+\})
    |(?P<wrapper>\\(?:text(?:rm|bf|it|sf|normal)?|math(?:rm|bf|it|sf|bb|op)|mbox|operatorname\*?|boldsymbol
        |emph|(?:sub)*section\*?)\s*\{)
    |\\[dtc]?frac\s*(?P<top>[0-9])\s*(?P<bottom>[0-9])
    |(?P<fraction>\\(?:[dtcs]|nice)?frac(?![A-Za-z]))
    |(?P<stem>[^\W\d_]++)_\{?\\(?:text|mathrm)\{(?P<subscript>\w++)\}\}?
    |\\(?P<command>[A-Za-z]++)(?P<index>_\w|_\{[\w, ]*+\})?
    |(?P<percent>\\%)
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
        if piece["direction"] or piece["percent"]:
            return [spelled(piece["direction"] or "%", *span)]
        if piece["times"]:
            return [spelled("*", *span)]
        if piece["accented"]:
            return [spelled(_accented(piece[0]), *span)]
        if piece["letter"]:
            return [spelled(piece["letter"] + piece["below"], *span)]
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


def _accented(word: str) -> str:
    """`fun\\c{c}\\~ao` is `função`."""
    return re.sub(r"\\(.)\{?(\w)\}?", lambda accent: accent[2] + _ACCENTS[accent[1]], word)


def _greek(command: str) -> str | None:
    case = "CAPITAL" if command[0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {command.upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return None
