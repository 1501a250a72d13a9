"""Long runs of plain terms, such as `+ 12 x3 - 0.5 x4 + x5`, which become one word and so read quickly.

Only the middle of a run is taken, so every stage that looks at a word's neighbours still finds them.
A plain name ends in a number, so it is no keyword; it does not start with e, so it is no exponent.
A plain number is not like `1.500`, which only the rest of the file can settle.
"""

import re
from collections.abc import Iterable, Iterator

_NUMBER = r"(?![1-9][0-9]{0,2}\.[0-9]{3}(?![0-9]))[0-9]{1,30}+(?:\.[0-9]{1,30}+)?+"
_NAME = r"[A-DF-Za-df-z][A-Za-z]*+_?+[0-9][0-9_]*+"
_PLAIN = rf"[-+] *+(?:{_NUMBER} *+(?:\* *+)?+)?+{_NAME} *+"
_LEAST_SIGNS = 200  # in a smaller text, looking for runs would cost more than it saves


def find_runs(text: str) -> dict[int, int]:
    """Where each run starts, at a sign, and where it ends, before a sign."""
    if text.count("+") + text.count("-") < _LEAST_SIGNS:
        return {}
    return dict(match.span(1) for match in re.finditer(rf"{_PLAIN}((?:{_PLAIN}){{2,}})(?={_PLAIN})", text))


def names_in_runs(runs: Iterable[str]) -> set[str]:
    return {name for run in runs for name in re.findall(r"[A-Za-z]\w*+", run)}


def terms_in(run: str) -> Iterator[re.Match[str]]:
    """The two groups of each are the sign with the number, and the name."""
    return re.finditer(r"([-+][0-9. ]*+)[* ]*+(\w++)", run)
