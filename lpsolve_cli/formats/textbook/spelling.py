"""From characters to words: every way to spell a sign, a number or a name becomes one."""

import re
import unicodedata
from collections.abc import Iterator

from ...limits import check_time
from ..sides import RELATIONS
from .runs import find_runs
from .words import EDGE, Word, last_of, one_sign

# The private-use characters are what the Symbol font of old slides leaves on the clipboard.
_LOOK_ALIKES = {
    "-": "−–—‐‑‒―˗➖\uf02d",
    "+": "➕\uf02b",
    "=": "\uf03d",
    "*": "×·⋅∙∗✕⨯\uf0b4\uf0d7",
    "/": "⁄∕÷",
    "≤": "⩽≦≼⪯\uf0a3",
    "≥": "⩾≧≽⪰\uf0b3",
    "…": "⋯",
    "'": "′’",
    "→": "⟶⇒",
    "≷": "≶⋛⋚",
    "∈": "∊\uf0ce",
    "^": "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿˆ",
    "•": "①②③④⑤⑥⑦⑧⑨⑩◦▪■●▶►‣➢\uf0b7\uf0a7",
    " ": "⎧⎨⎩⎪",
}
_FOLDED = {variant: plain for plain, variants in _LOOK_ALIKES.items() for variant in variants}

_SYMBOLS = {
    **{spelling: ("RELATION", relation) for spelling, relation in RELATIONS.items()},
    "≤": ("RELATION", "<="),
    "≥": ("RELATION", ">="),
    **{sign: ("SIGN", sign) for sign in "+-"},
    **{mark: ("_OPEN", mark) for mark in "([{"},
    **{mark: ("_CLOSE", mark) for mark in ")]}"},
    **{mark: ("_COMMA", mark) for mark in ",;∧"},
    **{arrow: ("ARROW", arrow) for arrow in ("->", "→")},
    "*": ("TIMES", "*"),
    "/": ("OVER", "/"),
    ":": ("COLON", ":"),
    ".": ("STOP", "."),
    "…": ("DOTS", "..."),
    "∞": ("INFINITY", "inf"),
    "∈": ("_IN", "∈"),
    "∀": ("NAME", "forall"),
    "•": ("BULLET", "•"),
    "&": ("_COMMA", "&"),
}

_INVISIBLE = "\u200b"  # what every character of no width becomes
_THIN_BLANKS = "\u2009\u202f"  # they group digits, as LaTeX's \, does
_VULGAR = "¼-¾⅐-⅞"
_TOKEN = re.compile(
    rf"""(?P<blank>[^\S\n]+|{_INVISIBLE}+|R\$|={{3,}}|-{{4,}}|```\w*
        |\#.*|(?<![^\s;])//.*|(?<![^\n])[%!].*|/\*(?s:.*?)\*/)
    |(?P<newline>\n)
    |(?P<vulgar>(?:[0-9]{{1,9}}\ ?)?[{_VULGAR}])
    |(?P<number>
        (?:[0-9]++(?:[.,][0-9]++|\{{,\}}[0-9]++|(?:[{_THIN_BLANKS}]|\\,)[0-9]{{3}}(?![0-9]))*+
        |(?<![.\w])\.[0-9]++)(?:[eE][-+]?[0-9]++)?)
    |(?P<name>[^\W\d{_VULGAR}]
        (?:_\{{[\w, ]*+\}}|\[[\w, ]++\]|\\_|[^\W{_VULGAR}]|[\u0300-\u036f']|{_INVISIBLE}++[0-9])*+
        (?:[⁺⁻]|\^[-+](?![\w(])|\^\{{[-+]\}})?)
    |(?P<dots>\.(?:\ ?\.){{2,}}|\.\.)
    |(?P<symbol><\ ?=|>\ ?=|=[<>=]|->|<>|!=|\*\*|/\*(?s:.*)|.)""",
    re.VERBOSE,
)


def _plain_character(character: str) -> str:
    """One character for one, so that no place moves. Superscripts become `^`: x² is not x2."""
    if character in _FOLDED:
        return _FOLDED[character]
    if character.isspace():
        return character if character in _THIN_BLANKS else " "
    if unicodedata.category(character) == "Cf":
        return _INVISIBLE
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>", "<small>", "<sub>")):
        plain = unicodedata.normalize("NFKC", character)
        return _FOLDED.get(plain, plain) if len(plain) == 1 else character
    return character


def _plain_text(text: str) -> str:
    if "*" in text:  # Markdown's bold words and bullets
        text = re.sub(r"(?<!\S)\*\*([^\W\d][\w .:]*+)\*\*(?![\w(])", r"  \1  ", text)
        text = re.sub(r"(?m)^( *)\*(?= .*[<>=≤≥])", r"\1•", text)
    if text.isascii():
        return text
    text = re.sub("[⁰¹²³⁴-⁹]{1,9}(?=[⁄/][₀-₉])", lambda top: unicodedata.normalize("NFKC", top[0]), text)
    # A PDF that lost the Symbol font shows these two for the relations.
    text = text.replace(" £ ", " ≤ ").replace(" ³ ", " ≥ ")
    return text.translate({ord(each): _plain_character(each) for each in set(text) if not each.isascii()})


def plain_name(text: str) -> str:
    """`x_1`, `x_{1}` and `x[1]` are `x1`. `x_{1,2}` is `x1_2`, and `x⁺` is `x_plus`."""
    if text[-1:] in ("+", "-", "⁺", "⁻") or text.endswith(("+}", "-}")):
        return plain_name(text.rstrip("^{}+-⁺⁻")) + ("_plus" if "+" in text or "⁺" in text else "_minus")
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace(_INVISIBLE, ""))
    if "_" in text or "[" in text:
        text = re.sub(r"[]\\{} ]", "", text).replace("[", "_").replace(",", "_")
        text = re.sub(r"(?<=[^\W\d_])_(?=[0-9][0-9_]*+'*$)", "", text)
    return text


def is_one_name(text: str) -> bool:
    """Would this text be read as one name, spelled just so?"""
    match = _TOKEN.fullmatch(text)
    return bool(match and match.lastgroup == "name") and plain_name(_plain_text(text)) == text


def spelled(symbol: str, start: int, end: int) -> Word:
    """The word that a plain symbol or name is, for something else that was typed from start to end."""
    match = _TOKEN.match(symbol)
    return _word(match and match.lastgroup, symbol, start, end)


def _word(kind: str | None, text: str, start: int, end: int) -> Word:
    if kind == "name":
        return Word("NAME", plain_name(text), start, end)
    if kind == "number":
        return Word("NUMBER", "".join(text.replace("{,}", ",").replace("\\,", "").split()), start, end)
    if kind == "vulgar":  # 1½ is 3/2
        top, bottom = map(int, unicodedata.normalize("NFKC", text[-1]).split("⁄"))
        return Word("NUMBER", f"{int(text[:-1] or 0) * bottom + top}/{bottom}", start, end)
    return Word(*_SYMBOLS.get("…" if kind == "dots" else text.replace(" ", ""), ("STRAY", text)), start, end)


def _words(text: str) -> Iterator[Word]:
    latex = None
    if "\\" in text or "$" in text:
        from .latex import Latex

        latex = Latex(text)
    place, runs = 0, find_runs(text)
    while match := _TOKEN.match(text, place):
        if end := runs.get(place):
            yield Word("SIGN", text[place], place, place + 1)
            yield Word("RUN", text[place:end], place, end)
            place = end
            continue
        if latex and (folded := latex.fold(place)):
            words, place = folded
            yield from words
            continue
        place = match.end()
        if match.lastgroup == "newline":
            yield EDGE
        elif match.lastgroup != "blank":
            yield _word(match.lastgroup, match[0], *match.span())


def lines_of_words(text: str) -> list[list[Word]]:
    """The lines that hold anything but blanks, comments and bullets."""
    lines: list[list[Word]] = [[]]
    for count, word in enumerate(_words(_plain_text(text))):
        if not count % 4096:
            check_time()
        line = lines[-1]
        if word is EDGE:
            lines.append([])
        elif word.type == "SIGN" == last_of(line).type:
            line[-1] = one_sign(line[-1], word)
        elif word.type == "BULLET":
            line += [word._replace(type="TIMES")] if line else []
        else:
            line.append(word)
    return [line for line in lines if line]
