"""Within one line of constraints, runs of words become the single words that the grammar knows.

Each step asks what stands around a word, since `free`, `e` and `y` may all be variables.
"""

from .indexes import fold_indexes
from .keywords import (
    AFTER_A_PROPERTY,
    BEFORE_A_PROPERTY,
    EVERY_VARIABLE,
    INFINITIES,
    OPENINGS,
    PROPERTIES,
    bare,
)
from .spelling import Word, at

OPERATORS = {"SIGN", "TIMES", "OVER", "RELATION", "_IN"}
ALL = "*"  # the name that "all variables" becomes
_SETS = {"R": "free", "IR": "free", "Z": "integer", "N": "integer", "B": "binary"}


def fold_phrases(line: list[Word], known: set[str], earlier: list[Word]) -> list[Word]:
    """`known` are names that are surely variables, and `earlier` the last words before this line."""
    line = _fold_sets(_fold_properties(line, known))
    line = fold_indexes(fold_stops(line), known, earlier)
    return _fold_lists(_fold_labels(_fold_names(line, known), known))


def _merged(type: str, text: str, words: list[Word]) -> Word:
    return Word(type, text, words[0].start, words[-1].end)


def fold_stops(line: list[Word]) -> list[Word]:
    """A dot ends a sentence in `x <= 4. y <= 3.`, but belongs to the number in `3.x` and `2. y`."""
    folded: list[Word] = []
    for position, word in enumerate(line):
        if word.type == "STOP":
            before, after = at(line, position - 1), at(line, position + 1)
            has_gap = after.start != word.end
            ends_relation = "RELATION" in (at(line, position - 2).type, at(line, position - 3).type)
            is_digits = before.text.isdigit() and before.end == word.start
            if (
                is_digits
                and after.type != "EDGE"
                and not (has_gap and ends_relation and after.type != "RELATION")
            ):
                folded[-1] = _merged("NUMBER", before.text + ".", [before, word])
                continue
            word = word._replace(type="_COMMA" if has_gap else "TIMES")
        folded.append(word)
    return folded


def _fold_properties(line: list[Word], known: set[str]) -> list[Word]:
    """`is unrestricted in sign`, `(livre)` and `and integer` each become one PROPERTY."""
    folded: list[Word] = []
    position = 0
    while position < len(line):
        before = at(folded, len(folded) - 1)
        is_wrapped = line[position].type == "_OPEN" and before.type not in OPERATORS
        start = position + is_wrapped
        if before.type == "NAME" and bare(before.text) not in ("and", "e", "y"):
            start = BEFORE_A_PROPERTY.skip(line, start)
        if found := PROPERTIES.match(line, start):
            meaning, end = found[0], AFTER_A_PROPERTY.skip(line, found[1])
            is_variable = end == start + 1 and (
                bare(line[start].text) in known
                or before.type in OPERATORS
                or at(line, end).type in OPERATORS
                or (
                    before.type == "NUMBER"
                    and not (meaning in ("integer", "binary") and _ends_relation(folded))
                )
            )
            is_label = at(line, end).type == "COLON" and any(word.type == "RELATION" for word in line[end:])
            if not is_variable and not is_label and (not is_wrapped or at(line, end).type == "_CLOSE"):
                end += is_wrapped or at(line, end).type == "COLON"
                if before.type == "COLON" and at(folded, len(folded) - 2).type == "NAME":  # x: free
                    folded.pop()
                folded.append(_merged("PROPERTY", meaning, line[position:end]))
                position = end
                continue
        folded.append(line[position])
        position += 1
    return folded


def _ends_relation(words: list[Word]) -> bool:
    return at(words, len(words) - 2).type == "RELATION"


def _fold_sets(line: list[Word]) -> list[Word]:
    """`∈ R`, `∈ R+`, `∈ Z^n` and `∈ {0, 1}` become a PROPERTY; `∈ [0,4]` gets its comma back."""
    folded: list[Word] = []
    position = 0
    while position < len(line):
        word, after = line[position], at(line, position + 1)
        is_in = word.type == "_IN" or (
            word.text in ("in", "em", "en") and at(line, position - 1).type == "NAME"
        )
        name = after.text.partition("_")[0]
        end = position + 1
        if is_in and after.type == "NAME" and name in _SETS:
            end, meaning = position + 2, _SETS[name]
            while at(line, end).text in ("^", "{", "}", "+", "-", "_") or at(line, end - 1).text in (
                "^",
                "{",
            ):
                if end == len(line):
                    break
                if at(line, end).type == "SIGN" and meaning == "free":
                    meaning = "non_negative" if line[end].text == "+" else "non_positive"
                end += 1
            folded.append(_merged("PROPERTY", meaning, line[position:end]))
        elif is_in and after.type == "_OPEN":
            inside = "".join(each.text for each in line[position + 1 : position + 6])
            if inside.startswith(("{0,1}", "{0;1}")):
                end = position + (4 if line[position + 2].text == "0,1" else 6)
                folded.append(_merged("PROPERTY", "binary", line[position:end]))
            else:
                folded += [word._replace(type="_IN"), after]
                end = position + 2
                while at(line, end).type == "SIGN":
                    folded.append(line[end])
                    end += 1
                pair = at(line, end)
                if pair.type == "NUMBER" and pair.text.count(",") == 1 and at(line, end + 1).type == "_CLOSE":
                    low, high = pair.text.split(",")
                    folded += [
                        pair._replace(text=low),
                        pair._replace(type="_COMMA"),
                        pair._replace(text=high),
                    ]
                    end += 1
        else:
            folded.append(word)
        position = end
    return folded


def _fold_names(line: list[Word], known: set[str]) -> list[Word]:
    """Names that are not variables: `inf`, `and`, `where` and `all variables`."""
    folded: list[Word] = []
    has_relation = False
    position = 0
    while position < len(line):
        word, end = line[position], position + 1
        has_relation |= word.type in ("RELATION", "PROPERTY")
        if word.type == "NAME":
            before, after = at(folded, len(folded) - 1), at(line, end)
            is_new = bare(word.text) not in known
            if is_new and INFINITIES.match(line, position):
                word = word._replace(type="INFINITY")
            elif _is_conjunction(line, position, before, is_new, has_relation):
                word = word._replace(type="_COMMA")
            elif is_new and before.type not in OPERATORS:
                if (found := EVERY_VARIABLE.match(line, position)) and at(line, found[1]).type != "SIGN":
                    end = found[1]
                    is_list = at(line, end).type == "NAME"  # all xi >= 0
                    word = _merged("_COMMA" if is_list else "NAME", ALL, line[position:end])
                elif (found := OPENINGS.match(line, position)) and after.type not in OPERATORS | {"_COMMA"}:
                    end = found[1] + (at(line, found[1]).type == "COLON")
                    word = word._replace(type="_COMMA")
        folded.append(word)
        position = end
    return folded


def _is_conjunction(line: list[Word], position: int, before: Word, is_new: bool, has_relation: bool) -> bool:
    text, after = bare(line[position].text), at(line, position + 1)
    if text == "and":
        return is_new and before.type not in OPERATORS
    if text not in ("e", "y") or before.end == line[position].start:
        return False
    if after.type == "PROPERTY":  # x >= 0 e inteiro
        return has_relation and before.type in ("NUMBER", "PROPERTY") and (is_new or before.type == "NUMBER")
    if after.type not in ("NAME", "NUMBER"):
        return False
    if before.type in ("NUMBER", "PROPERTY", "INFINITY"):
        return has_relation and (position > 1 or is_new)
    is_repeated = text in (bare(before.text), bare(after.text), bare(at(line, position + 2).text))
    return before.type in ("NAME", "_COMMA", "EDGE") and (is_new or is_repeated or before.type != "NAME")


def _fold_labels(line: list[Word], known: set[str]) -> list[Word]:
    """`wood:`, `mão de obra:`, `(wood)` and `a)` at the start of a clause become a LABEL."""
    folded: list[Word] = []
    position = 0
    while position < len(line):
        end = position
        if not folded or folded[-1].type == "_COMMA":
            end = _label_end(line, position, known)
        if end > position:
            parts = [word for word in line[position:end] if word.type not in ("_OPEN", "_CLOSE", "COLON")]
            gaps = ["", *(" " * (a.end != b.start) for a, b in zip(parts, parts[1:]))]
            text = "".join(gap + word.text for gap, word in zip(gaps, parts))
            folded.append(_merged("LABEL", text, line[position:end]))
            position = end
        else:
            folded.append(line[position])
            position += 1
    return folded


def _label_end(line: list[Word], start: int, known: set[str]) -> int:
    position = start
    while at(line, position).type not in ("EDGE", "COLON", "RELATION", "_COMMA", "STRAY", "INDEX"):
        word = line[position]
        if word.type == "SIGN" and (word.text == "+" or at(line, position - 1).end != word.start):
            break
        position += 1
    if at(line, position).type == "COLON" and any(w.type in ("NAME", "NUMBER") for w in line[start:position]):
        return position + 1
    position = start + (line[start].type == "_OPEN")
    first = position
    while at(line, position).type == "NAME" and bare(line[position].text) not in known:
        position += 1
    if position > first and at(line, position).type == "_CLOSE":
        return position + 1 if at(line, position + 1).type in ("NAME", "NUMBER", "_OPEN", "SIGN") else start
    return start


def _fold_lists(line: list[Word]) -> list[Word]:
    """Every list gets the shape `x, ..., y <what holds of them>`, with exactly one comma in each gap."""
    if line and line[0].type == "PROPERTY" and any(word.type == "NAME" for word in line):
        count = next(k for k, word in enumerate(line) if word.type != "PROPERTY")
        end = len(line) - (line[-1].type == "_COMMA")
        if all(word.type in ("NAME", "_COMMA", "DOTS") for word in line[count:]):  # free x y
            line = line[count:end] + line[:count]
    folded: list[Word] = []
    for position, word in enumerate(line := _without_tuples(line)):
        before = at(folded, len(folded) - 1)
        if word.type == "_COMMA":
            if before.type in ("_COMMA", "LABEL") or (
                not folded and at(line, position + 1).type != "PROPERTY"
            ):
                continue
        elif before.type not in ("EDGE", "_COMMA", "LABEL") and _lacks_comma(line, position):
            folded.append(word._replace(type="_COMMA", end=word.start))
        folded.append(word)
    return folded


def _lacks_comma(line: list[Word], position: int) -> bool:
    before, word = line[position - 1], line[position]
    if "INDEX" in (before.type, word.type) or {before.type, word.type} == {"NAME", "DOTS"}:
        return True
    if word.type != "NAME":
        return False
    if before.type == "NAME":  # x y free
        ahead = line[position : position + 200]
        return next((each.type for each in ahead if each.type != "NAME"), "") == "PROPERTY"
    ends_a_sign = (
        before.text == "0" and at(line, position - 2).type == "RELATION" and before.end != word.start
    )
    return before.type == "PROPERTY" or (
        ends_a_sign and at(line, position + 1).type in ("RELATION", "PROPERTY")
    )


def _without_tuples(line: list[Word]) -> list[Word]:
    """`(x, y) >= 0` is `x, y >= 0`."""
    dropped: set[int] = set()
    opened = None
    for position, word in enumerate(line):
        if word.type == "_OPEN":
            opened = position if at(line, position - 1).type in ("EDGE", "_COMMA") else None
        elif word.type not in ("NAME", "_COMMA", "DOTS"):
            if word.type == "_CLOSE" and opened is not None and position > opened + 3:
                dropped |= {opened, position}
            opened = None
    return [word for position, word in enumerate(line) if position not in dropped]
