"""Igusa's local zeta function, and the roots of a polynomial modulo prime powers.

>>> import igusa
>>> igusa.count("x^2*(x - 3)", 3, 5)
36

A polynomial is a string, a list of coefficients with the constant term first, or a SymPy,
python-flint or Sage polynomial. Anything with `__index__` is an integer.
"""

from . import _core
from ._arguments import Limits, Ring
from ._errors import Error, InputError, LimitError, PrecisionError
from ._roots import (
    PadicRoot,
    PadicRoots,
    ResidueClass,
    RootComponent,
    RootSet,
    padic_roots,
    roots,
)
from ._structure import Greenberg, SplitIdeal, SplitIdeals, Tree, TreeNode, greenberg, ideals, tree
from ._sweep import sweep
from ._zeta import (
    AllPrimes,
    IrreducibleFactor,
    RationalFunction,
    RootGroup,
    Zeta,
    count,
    zeta,
    zeta_all_primes,
)

__version__: str = _core.version

__all__ = [
    "AllPrimes",
    "Error",
    "Greenberg",
    "InputError",
    "IrreducibleFactor",
    "LimitError",
    "Limits",
    "PadicRoot",
    "PadicRoots",
    "PrecisionError",
    "RationalFunction",
    "ResidueClass",
    "Ring",
    "RootComponent",
    "RootGroup",
    "RootSet",
    "SplitIdeal",
    "SplitIdeals",
    "Tree",
    "TreeNode",
    "Zeta",
    "count",
    "greenberg",
    "ideals",
    "padic_roots",
    "roots",
    "sweep",
    "tree",
    "zeta",
    "zeta_all_primes",
]
