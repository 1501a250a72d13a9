"""Clauses that range over an index, as in `xi >= 0, i = 1, ..., 4` or `∀j`.

Each becomes one INDEX word, whose text is the letter and then its values: `i 1 ... 4`.
"""

from .keywords import QUANTIFIERS, UP_TO
from .words import Word, at, bare, touch


def fold_indexes(line: list[Word], known: set[str], earlier: list[Word]) -> list[Word]:
    folded: list[Word] = []
    position = 0
    while position < len(line):
        if len(line[position].text) < 7 and (found := _clause(line, position, known)):
            letters, values, end, is_sure = found
            nearby = [*earlier, *folded[-12:]]
            if is_sure or any(_is_indexed_by(word, letters[0]) for word in nearby):
                span = line[position].start, line[end - 1].end
                folded += [Word("INDEX", " ".join([letter, *values]), *span) for letter in letters]
                position = end + (at(line, end).type == "COLON")
                continue
        folded.append(line[position])
        position += 1
    return folded


def _is_indexed_by(word: Word, letter: str) -> bool:
    return word.type == "NAME" and letter in word.text[1:][-3:].lower()


def _is_letter(word: Word, known: set[str]) -> bool:
    return word.type == "NAME" and len(word.text) == 1 and bare(word.text) not in known


def _clause(line: list[Word], start: int, known: set[str]) -> tuple[list[str], list[str], int, bool] | None:
    """The letters, their values, where the clause ends, and whether it can be nothing else."""
    is_wrapped = line[start].type == "_OPEN"
    position = start + is_wrapped
    quantifier = None if bare(at(line, position).text) in known else QUANTIFIERS.match(line, position)
    if quantifier:
        position = quantifier[1]
    elif at(line, start - 1).type in ("SIGN", "TIMES", "OVER", "RELATION"):
        return None
    letters, values = [], []
    if [at(line, position + k).text for k in (1, 3)] == ["<=", "<="]:  # 1 <= i <= 4
        low, letter, high = line[position], line[position + 2], at(line, position + 4)
        if (
            _is_letter(letter, known)
            and low.text.isdigit()
            and (high.text.isdigit() or _is_letter(high, known))
        ):
            letters, values, position = [letter.text.lower()], [low.text, "...", high.text], position + 5
    while not values and _is_letter(at(line, position), known) and len(letters) < 4:
        letters.append(line[position].text.lower())
        position += 1
        if at(line, position).text in ("=", "in") or at(line, position).type == "_IN":
            values, position = _values(line, position + 1, known)
            break
        if at(line, position).type != "_COMMA" or not _is_letter(at(line, position + 1), known):
            break
        position += 1
    if is_wrapped:
        if at(line, position).type != "_CLOSE":
            return None
        position += 1
    if not letters or (not quantifier and len(values) < 2):
        return None
    if at(line, position).type not in ("EDGE", "_COMMA", "COLON", "NAME", "_OPEN"):
        return None
    return letters, values, position, bool(quantifier)


def _is_up_to(line: list[Word], position: int) -> bool:
    word, after = at(line, position), at(line, position + 1)
    if word.type == "COLON":  # 1:4
        return touch(line[position - 1], word) and touch(word, after)
    return word.type == "DOTS" or (bool(UP_TO.match(line, position)) and after.type in ("NUMBER", "NAME"))


def _values(line: list[Word], position: int, known: set[str]) -> tuple[list[str], int]:
    """`1, 2, 3`, `1..4`, `1 to n` or `{1, ..., 4}`, and the position after them."""
    is_wrapped = at(line, position).type == "_OPEN"
    position += is_wrapped
    values: list[str] = []
    end = position
    while True:
        word, after = at(line, position), at(line, position + 1)
        if values[-1:] == ["..."] and _is_letter(word, known):
            values.append(word.text)
        elif values and _is_up_to(line, position):
            values.append("...")
        elif word.text.replace(",", "").isdigit() and after.type not in ("SIGN", "RELATION", "TIMES", "OVER"):
            if after.type == "NAME" and touch(word, after):
                break
            values += word.text.split(",")
        elif word.type == "_COMMA" or (word.text in ("and", "e", "y") and after.type == "NUMBER"):
            position += 1
            continue
        else:
            break
        end = position = position + 1
    return values, end + (is_wrapped and at(line, end).type == "_CLOSE")
