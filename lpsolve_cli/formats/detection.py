"""Which format is this text in? The extension says little: three dialects use `.lp`."""

import re
from dataclasses import replace
from importlib import import_module

from ..errors import InputError, Refusal
from ..language import Message
from ..model import Model, Notice
from .draft import Draft
from .source import Source, clipped

# Each reader is a function in a module of this package, loaded only when it is needed.
_READERS = {
    "textbook": ("textbook", "read_textbook"),
    "cplex": ("cplex", "read_cplex"),
    "lpsolve": ("lpsolve", "read_lpsolve"),
    "mps": ("mps", "read_fixed_mps"),
    "free-mps": ("mps", "read_free_mps"),
}
FORMATS = tuple(_READERS)
_NAMES = {"cplex": "CPLEX LP", "lpsolve": "lp_solve LP"}


def read_model(source: Source, format: str, relax: bool) -> Model:
    if not source.text or source.text.isspace():
        raise source.error(0, "input.empty")
    if format in ("textbook", "cplex", "lpsolve", "free-mps"):
        return _read_as(source, format, relax)
    guess = _looks_like(source.text) if format == "auto" else format
    if guess == "mps":
        return _read_mps(source, relax)
    return _read_as(source, guess, relax) if guess == "textbook" else _read_dialect(source, guess, relax)


def _read_as(source: Source, format: str, relax: bool) -> Model:
    module, function = _READERS[format]
    draft = Draft(source, relax)
    getattr(import_module(f"{__package__}.{module}"), function)(draft)
    return draft.finish(format)


def _looks_like(text: str) -> str:
    lines = [line.strip().lower() for line in text[:100_000].split("\n")]
    opening = next((line for line in lines if line and line[0] != "*"), "")
    if ("rows" in lines and "columns" in lines) or opening == "rows":
        return "mps"
    if "rows" in lines and opening.startswith(("name", "objsens", "objname")):
        return "mps"
    if opening.startswith("\\"):
        return "cplex"
    if "/*" in text or "//" in text:
        from .lpsolve import without_comments

        text = without_comments(text)
    if "end" in (lowered := text.lower()) and re.search(
        r"\n[^\S\n]*+end[^\S\n]*+(?:\\.*)?(?:\n|\Z)", lowered
    ):
        return "cplex"
    if text.rstrip().endswith(";") or (";" in text and re.match(r"\s*m(ax|in)\w*\s*:[^;<>=]*;", lowered)):
        return "lpsolve"
    return "textbook"


def _further(first: InputError, second: InputError) -> InputError:
    return max(first, second, key=lambda error: (error.line or 0, error.column or 0))


def _read_mps(source: Source, relax: bool) -> Model:
    """Split on blanks first: PuLP's files look fixed, but their numbers overflow the fields."""
    try:
        return replace(_read_as(source, "free-mps", relax), format="mps")
    except Refusal:
        raise
    except InputError as as_free:
        try:
            return _read_as(source, "mps", relax)
        except InputError as as_fixed:
            raise _further(as_free, as_fixed) from None


def _read_dialect(source: Source, dialect: str, relax: bool) -> Model:
    """Students also type `End`, `;` and `\\max`, so the textbook language gets a second try."""
    try:
        if dialect == "cplex" and (latex := _latex_command(source.text)):
            raise source.error(latex.start(), "syntax.unexpected", text=latex[0])
        model = _read_as(source, dialect, relax)
    except Refusal:
        raise
    except InputError as as_dialect:
        try:
            return _as_textbook(source, dialect, relax)
        except Refusal:
            raise
        except InputError as as_textbook:
            raise _further(as_textbook, as_dialect) from None
    name = _doubtful_name(model)
    if name is None and not any(notice.code == "side_by_side" for notice in model.warnings):
        return model
    try:
        return _as_textbook(source, dialect, relax)
    except InputError:
        if name is None:
            return model
        return _with_warning(model, Message("warn.doubtful_name", name=clipped(name), format=_NAMES[dialect]))


def _as_textbook(source: Source, dialect: str, relax: bool) -> Model:
    reason = Message("warn.read_as_textbook", format=_NAMES[dialect], option=dialect)
    return _with_warning(_read_as(source, "textbook", relax), reason)


def _with_warning(model: Model, reason: Message) -> Model:
    return replace(model, warnings=(Notice(reason), *model.warnings))


def _latex_command(text: str) -> re.Match[str] | None:
    """CPLEX LP would take LaTeX for comments, and silently lose what follows each backslash."""
    commands = r"\\(?:begin\{|text\{|frac\{|(?:max|min|[lg]eq?|cdot|quad)\b)"
    return re.search(rf"(?m)^[^\\\n]*+{commands}", text[:100_000])


def _doubtful_name(model: Model) -> str | None:
    """A name such as `x1,x2`, `y/2`, `(x` or `x^2`, which a person would have meant as arithmetic."""
    names = {variable.name for variable in model.variables}
    if not re.search(r"[,/;^()]", "".join(names)):
        return None
    for variable in model.variables:
        name = variable.name
        parts = [part.lstrip("0123456789.") for part in re.split(r"[,/;^()]", name)]
        if len(parts) == 1:
            continue
        # `x(1)`, `x(a,b)` and `x[a,b]` are how modelling tools write an index.
        is_indexed = re.fullmatch(r"[^,/;^()]+[(\[].*[)\]][^,/;^()]*", name)
        if not is_indexed and (name[0] in ",/;(" or sum(part not in names for part in parts if part) <= 1):
            return name
        if name.count("(") != name.count(")"):
            return name
    return None
