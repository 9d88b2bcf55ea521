"""Calculation dossiers for farm machinery. `calc.evaluate("mulcher")` is the place to start."""

from importlib import import_module
from typing import TYPE_CHECKING

from calc.version import __version__

if TYPE_CHECKING:
    from calc.api import build, diff, evaluate, limit, sweep
    from calc.run.result import Result
    from calc.sheet import DossierError, InputError

__all__ = [
    "DossierError",
    "InputError",
    "Result",
    "__version__",
    "build",
    "diff",
    "evaluate",
    "limit",
    "sweep",
]


def __getattr__(name: str) -> object:
    """Import on first use, so that `dossier --help` need not wait for SymPy and Pint."""
    if name not in __all__:
        raise AttributeError(f"module 'calc' has no attribute {name!r}")
    return getattr(import_module("calc.sheet" if name.endswith("Error") else "calc.api"), name)
