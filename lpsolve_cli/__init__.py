"""An exact solver for linear programs that shows every step and proves its answer.

The names in `__all__` are the public API. Every submodule is internal.
"""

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
