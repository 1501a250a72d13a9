"""An exact solver for linear programs that shows every step and proves its answer.

The names in `__all__` are the public API. Every submodule is internal.
"""

from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .errors import InputError, OptionError, ProofError
    from .formats import parse, read
    from .model import Model, Row, Variable
    from .result import Infeasible, Optimal, Result, Stopped, Unbounded
    from .solver import simplex, solve

__version__ = "1.0.0"

__all__ = [
    "Infeasible",
    "InputError",
    "Model",
    "Optimal",
    "OptionError",
    "ProofError",
    "Result",
    "Row",
    "Stopped",
    "Unbounded",
    "Variable",
    "__version__",
    "parse",
    "read",
    "simplex",
    "solve",
]


def __getattr__(name: str) -> object:
    """The names load on first use, so that the command can catch a Ctrl-C that comes while it starts."""
    if name in __all__:
        for module in "errors", "model", "result", "solver", "formats":
            if value := getattr(import_module(f"{__name__}.{module}"), name, None):
                return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
