"""Within one line of constraints, runs of words become the single words that the grammar knows.

Each step asks what stands around a word, since `free`, `e` and `y` may all be variables.
"""

from .indexes import fold_indexes
from .keywords import EVERY_VARIABLE, FUNCTIONS, INFINITIES, NEGATIONS, OPENINGS
from .labels import fold_labels, fold_remarks
from .properties import INTEGRAL, fold_properties
from .separators import settle_commas
from .words import ALL, EDGE, OPERATORS, Word, at, bare, last_of, merged, opens_a_sum, touch


def fold_phrases(line: list[Word], known: set[str], earlier: list[Word]) -> list[Word]:
    """`known` are names that are surely variables, and `earlier` the last words before this line."""
    line = fold_properties(fold_labels(fold_functions(line), known), known)
    line = fold_remarks(fold_indexes(fold_stops(line), known, earlier), known)
    return settle_commas(fold_labels(_fold_names(line, known), known))


def fold_functions(line: list[Word]) -> list[Word]:
    """`sqrt(2)` and `Σ x` must not pass for products of variables."""
    return [
        word._replace(type="STRAY", text="∑" if word.text == "Σ" else "√")
        if word.text == "Σ" or (after.text == "(" and touch(word, after) and bare(word.text) in FUNCTIONS)
        else word
        for word, after in zip(line, [*line[1:], EDGE])
    ]


def fold_stops(line: list[Word]) -> list[Word]:
    """A dot ends a sentence in `x <= 4. y <= 3.`, but belongs to the number in `3.x` and `2. y`."""
    folded: list[Word] = []
    for position, word in enumerate(line):
        if word.type != "STOP":
            folded.append(word)
            continue
        before, after = at(line, position - 1), at(line, position + 1)
        has_gap = not touch(word, after)
        is_side = "RELATION" in (at(line, position - 2).type, at(line, position - 3).type)
        ends_sentence = after.type == "EDGE" or (has_gap and is_side and after.type != "RELATION")
        if before.text.isdigit() and touch(before, word) and not ends_sentence:
            folded[-1] = merged("NUMBER", before.text + ".", [before, word])
        elif has_gap:
            folded.append(word._replace(type="_COMMA"))
        else:  # a product in `(1/2).x`, but `x.1` may as well be a name
            folded.append(word._replace(type="STRAY" if before.type == "NAME" else "TIMES"))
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
            before = last_of(folded)
            is_new = bare(word.text) not in known
            if is_new and INFINITIES.match(line, position):
                word = word._replace(type="INFINITY")
            elif is_new and before.type == "NAME" and NEGATIONS.match(line, position):  # x not free
                word = word._replace(type="STRAY")
            elif _is_conjunction(line, position, before, is_new, has_relation):
                word = word._replace(type="_COMMA")
            elif is_new and before.type not in OPERATORS:
                if (found := EVERY_VARIABLE.match(line, position)) and at(line, found[1]).type != "SIGN":
                    end = found[1]
                    is_list = at(line, end).type == "NAME"  # all xi >= 0
                    word = merged("_COMMA" if is_list else "NAME", ALL, line[position:end])
                elif (found := OPENINGS.match(line, position)) and _starts_a_clause(line, found[1]):
                    end = found[1] + (at(line, found[1]).type == "COLON")
                    word = word._replace(type="_COMMA")
        elif word.text == "{" and last_of(folded).type == "_IN":  # a set, which must not pass for an interval
            word = word._replace(type="STRAY")
        folded.append(word)
        position = end
    return folded


def _starts_a_clause(line: list[Word], position: int) -> bool:
    return at(line, position).type not in OPERATORS | {"_COMMA"} or opens_a_sum(line, position)


def _is_conjunction(line: list[Word], position: int, before: Word, is_new: bool, has_relation: bool) -> bool:
    """Is this `and`, or the Portuguese `e` or the Spanish `y` that means it?"""
    text, after = bare(line[position].text), at(line, position + 1)
    if text == "and":
        return is_new and before.type not in OPERATORS
    if text not in ("e", "y") or touch(before, line[position]):
        return False
    follows_clause = has_relation and before.type in ("NUMBER", "PROPERTY", "INFINITY", "REMARK")
    if after.type == "PROPERTY":  # x >= 0 e inteiro
        return follows_clause and after.text in INTEGRAL and (is_new or before.type == "NUMBER")
    if after.type == "EDGE":
        return is_new and text == "e" and (follows_clause or before.type == "EDGE")
    if opens_a_sum(line, position + 1):
        return is_new and (follows_clause or (text == "e" and before.type in ("EDGE", "_COMMA")))
    if after.type not in ("NAME", "NUMBER"):
        return False
    if before.type not in ("NAME", "_COMMA", "EDGE"):
        return follows_clause
    is_repeated = text in (bare(before.text), bare(after.text), bare(at(line, position + 2).text))
    return is_new or is_repeated or before.type != "NAME"
