"""Checking a saved JSON result against a model, with the proof checker alone."""

import json
import re
from dataclasses import fields
from fractions import Fraction
from typing import Any, NoReturn

from .. import proof
from ..errors import InputError, ProofError
from ..exact import parse_integer, ratio, to_double
from ..formats.source import Source, clipped
from ..language import Message
from ..model import Model
from ..result import SCHEMA, Answer, Infeasible, Optimal, Unbounded

_PARTS = {
    "optimal": ("objective", "variables", "activities", "duals", "reduced_costs"),
    "unbounded": ("variables", "ray"),
    "infeasible": ("farkas",),
}


def verify(model: Model, text: str) -> Answer:
    """The saved answer, if its proof holds. Raises `InputError` or `ProofError` otherwise."""
    saved = _load(text)
    answer = _answer(saved)
    proof.check(model, answer)
    for part in fields(answer):
        if part.name in saved and part.name in _PARTS[answer.status] and "crossed" not in saved:
            _check_plain(part.name, saved[part.name], getattr(answer, part.name))
    return answer


def _malformed(key: str, **values: object) -> NoReturn:
    raise InputError(Message(key, **values))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Programs disagree on which of two equal keys counts, so such a file proves nothing."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            _malformed("saved.repeated_key", name=clipped(key))
        found[key] = value
    return found


def _load(text: str) -> dict[str, Any]:
    try:
        saved = json.loads(text, object_pairs_hook=_without_repeats, parse_int=parse_integer)
    except json.JSONDecodeError as error:
        raise Source(text).error(
            error.pos, "saved.several" if error.msg == "Extra data" else "saved.not_json"
        ) from None
    except RecursionError:
        _malformed("saved.not_json")
    if not isinstance(saved, dict) or not isinstance(saved.get("status"), str):
        _malformed("saved.missing", part="status")
    if type(saved.get("schema")) is not int or saved["schema"] != SCHEMA:
        _malformed("saved.schema", schema=SCHEMA)
    if saved["status"] not in _PARTS:
        _malformed("saved.no_proof", status=clipped(saved["status"]))
    return saved


def _member(holder: object, key: str, kind: type, path: str) -> Any:
    if not isinstance(holder, dict) or not isinstance(holder.get(key), kind):
        _malformed("saved.missing", part=path)
    return holder[key]


def _number(text: object, path: str) -> Fraction:
    parts = re.fullmatch(r"(-?[0-9]+)(?:/(0*[1-9][0-9]*))?", text) if isinstance(text, str) else None
    if not parts:
        _malformed("saved.not_exact", part=clipped(path))
    return ratio(parse_integer(parts[1]), parse_integer(parts[2] or "1"))


def _answer(saved: dict[str, Any]) -> Answer:
    status, exact = saved["status"], saved.get("exact")
    if status == "infeasible" and "crossed" in saved:
        variables, rows = (
            _member(saved["crossed"], key, list, f"crossed.{key}") for key in ("variables", "rows")
        )
        if not (variables or rows) or not all(isinstance(name, str) for name in variables + rows):
            _malformed("saved.missing", part="crossed")
        if isinstance(exact, dict) and exact.get("crossed", saved["crossed"]) != saved["crossed"]:
            raise ProofError(Message("proof.plain_differs", part="crossed"))
        return Infeasible(crossed_variables=tuple(variables), crossed_rows=tuple(rows))
    parts: dict[str, Any] = {}
    for part in _PARTS[status]:
        path = f"exact.{part}"
        if part == "objective":
            parts[part] = _number(_member(exact, part, str, path), path)
        else:
            parts[part] = {
                name: _number(text, f"{path}.{name}")
                for name, text in _member(exact, part, dict, path).items()
            }
    kinds: dict[str, type[Answer]] = {"optimal": Optimal, "unbounded": Unbounded, "infeasible": Infeasible}
    return kinds[status](**parts)


def _check_plain(path: str, plain: object, exact: Any) -> None:
    """Scripts read the plain numbers at the top, so those must be the exact ones, rounded to doubles."""
    if isinstance(exact, Fraction):
        rounded = to_double(Fraction(plain)) if type(plain) is int else plain
        if isinstance(plain, bool) or rounded != to_double(exact):
            raise ProofError(Message("proof.plain_differs", part=path))
    elif not isinstance(plain, dict) or plain.keys() != exact.keys():
        raise ProofError(Message("proof.plain_differs", part=path))
    else:
        for name, value in exact.items():
            _check_plain(f"{path}.{name}", plain[name], value)
