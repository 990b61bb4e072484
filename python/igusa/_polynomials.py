"""Polynomials from other libraries, rewritten as text or as a list of coefficients.

None of those libraries is imported unless the value comes from it. Text keeps products
and powers unexpanded and sparse polynomials sparse.
"""

from __future__ import annotations

import string
from collections.abc import Iterable, Sequence
from typing import Any

from ._errors import InputError
from ._numbers import describe, integer, literal, rational

Coefficients = tuple[list[int], list[int]]
"""Ascending numerators, and their denominators unless all are 1."""

Source = str | Coefficients

# The parser decides whether these stand for the variable or for constants of the ring.
_CONSTANTS = ("p", "a", "T")
_VARIABLES = frozenset(string.ascii_letters) - {"O"}


def source_of(f: Any) -> Source:
    if isinstance(f, str):
        return f
    libraries = {base.__module__.partition(".")[0] for base in type(f).__mro__}
    if "sympy" in libraries and hasattr(f, "is_Poly"):
        return _from_sympy(f)
    if "sage" in libraries:
        return _from_sage(f)
    if "flint" in libraries:
        return _from_flint(f)
    is_list = isinstance(f, Sequence) and not isinstance(f, (bytes, bytearray))
    if is_list or ("numpy" in libraries and getattr(f, "ndim", None) == 1):
        return _from_list(f)
    return _from_constant(f)


def _from_constant(f: Any) -> Coefficients:
    try:
        return _from_list([f])
    except InputError:
        raise InputError(
            f"cannot read {describe(f)} as a polynomial; give a string, a list of coefficients "
            "with the constant term first, or a SymPy, python-flint or Sage polynomial"
        ) from None


def _from_list(coefficients: Iterable[Any]) -> Coefficients:
    values = list(coefficients)
    if all(type(c) is int for c in values):
        return values, []
    pairs = [rational(c, f"the coefficient of degree {i}") for i, c in enumerate(values)]
    return [top for top, _ in pairs], [bottom for _, bottom in pairs]


def _number(value: Any) -> str:
    top, bottom = rational(value, "a coefficient")
    if bottom != 1:
        return f"({literal(top)}/{literal(bottom)})"
    return literal(top) if top >= 0 else f"({literal(top)})"


def _safe_names(names: Sequence[str]) -> list[str]:
    """Names that the parser cannot misread: a symbol may be called "2y" or "x + 1"."""
    variables = sorted(name for name in names if name not in _CONSTANTS or names.count(name) > 1)
    if len(variables) > 1:
        raise InputError(
            f"found a second variable, {variables[1]!r}, after {variables[0]!r}; "
            "igusa takes polynomials in one variable"
        )
    return [name if name in _VARIABLES else "x" for name in names]


def _variable(name: str) -> str:
    """The name for what is known to be the variable, even if a ring has such a constant."""
    return name if name in _VARIABLES and name not in _CONSTANTS else "x"


def _from_monomials(names: Sequence[str], terms: Iterable[tuple[Sequence[Any], Any]]) -> str:
    monomials = [([integer(e, "an exponent") for e in exponents], c) for exponents, c in terms]
    used = [i for i in range(len(names)) if any(exponents[i] for exponents, _ in monomials)]
    safe = dict(zip(used, _safe_names([names[i] for i in used]), strict=True))
    written = (
        _number(c) + "".join(f"*{safe[i]}^{literal(exponents[i])}" for i in used if exponents[i])
        for exponents, c in monomials
    )
    return " + ".join(written) or "0"


def _from_dense(name: str, ascending: Sequence[Any]) -> Source:
    if _variable(name) == "x":
        return _from_list(ascending)
    return _from_monomials([name], (((i,), c) for i, c in enumerate(ascending) if c))


def _wrong_coefficients(ring: object, remedy: str) -> InputError:
    # Lifting residues here would be a guess: f mod p does not determine the roots mod p^2.
    return InputError(f"the coefficients must be integers or fractions, not in {ring}; {remedy}")


def _from_flint(f: Any) -> Source:
    kind = type(f).__name__
    if kind in ("fmpz_poly", "fmpq_poly"):
        return _from_list(f.coeffs())
    if kind in ("fmpz_mpoly", "fmpq_mpoly"):
        return _from_monomials(f.context().names(), f.to_dict().items())
    if kind.endswith("poly"):
        raise _wrong_coefficients(f"the ring of an {kind}", "lift them to an fmpz_poly")
    return _from_constant(f)


def _from_sympy(f: Any) -> Source:
    if f.is_Poly:
        if f.domain.is_FiniteField:
            raise _wrong_coefficients(f.domain, "lift them with f.as_expr()")
        if f.is_univariate and f.gen.is_Symbol and (f.domain.is_ZZ or f.domain.is_QQ):
            return _from_dense(f.gen.name, f.rep.to_list()[::-1])
        f = f.as_expr()

    # An explicit stack, because a Horner form is as deep as its degree.
    pieces: list[Any] = []
    pending = [f]
    while pending:
        node = pending.pop()
        if isinstance(node, str) or node.is_Symbol:
            pieces.append(node)
        else:
            pending.extend(reversed(_sympy_parts(node)))
    symbols = list({piece for piece in pieces if not isinstance(piece, str)})
    names = dict(zip(symbols, _safe_names([symbol.name for symbol in symbols]), strict=True))
    return "".join(piece if isinstance(piece, str) else names[piece] for piece in pieces)


def _sympy_parts(node: Any) -> list[Any]:
    """A node as text and subexpressions, in reading order."""
    if node.is_Rational:
        return [_number(node)]
    if node.is_Add or node.is_Mul:
        parts = [part for term in node.args for part in (" + " if node.is_Add else "*", term)]
        return ["(", *parts[1:], ")"] if node.is_Add else parts[1:]
    if node.is_Pow and (node.exp.is_Integer or not node.exp.is_Number):
        return [*_bracketed(node.base), "^", *_bracketed(node.exp)]
    if node.is_Equality:
        return [node.lhs, " = ", node.rhs]
    if node.is_Float:
        raise InputError(f"the float {node} is not exact; write a fraction as sympy.Rational(1, 2)")
    what = "fractional power" if node.is_Pow else type(node).__name__
    raise InputError(f"not a polynomial with rational coefficients: it holds SymPy's {what}")


def _bracketed(node: Any) -> list[Any]:
    return [node] if node.is_Atom or node.is_Add else ["(", node, ")"]


def _from_sage(f: Any) -> Source:
    kinds = {base.__name__ for base in type(f).__mro__}
    if "Factorization" in kinds:
        factors = [(f.unit(), 1), *f]
        return "*".join(f"({as_text(source_of(g))})^{_number(e)}" for g, e in factors)
    if "Expression" in kinds:
        try:
            return _from_sympy(f._sympy_())
        except (NotImplementedError, RuntimeError):
            raise InputError("this symbolic expression is not a polynomial") from None
    if not kinds & {"Polynomial", "MPolynomial"}:
        return _from_list(f) if "FreeModuleElement" in kinds else _from_constant(f)

    from sage.rings.abc import pAdicField, pAdicRing
    from sage.rings.integer_ring import ZZ
    from sage.rings.rational_field import QQ

    base, names = f.base_ring(), f.parent().variable_names()
    is_padic = isinstance(base, (pAdicRing, pAdicField)) and base.absolute_degree() == 1
    if is_padic and "Polynomial" in kinds:
        return _from_padic(names[0], base.prime(), f.list())
    if base is not ZZ and base is not QQ:
        raise _wrong_coefficients(base, "lift them with f.change_ring(ZZ), or pass str(f)")
    if "MPolynomial" in kinds:
        return _from_monomials(names, f.dict().items())
    if f.parent().is_sparse():
        return _from_monomials([_variable(names[0])], (((e,), c) for e, c in f.dict().items()))
    return _from_dense(names[0], f.list())


def _from_padic(name: str, p: Any, ascending: Sequence[Any]) -> str:
    variable = _variable(name)
    terms = []
    for i, c in enumerate(ascending):
        precision = c.precision_absolute()
        # Only an exact zero has infinite precision.
        if precision != float("inf"):
            error = f"O({_number(p)}^{_number(precision)})"
            terms.append(f"({_number(c.lift())} + {error})*{variable}^{i}")
    return " + ".join(terms) or "0"


def as_text(source: Source) -> str:
    if isinstance(source, str):
        return source
    tops, bottoms = source
    terms = (
        f"({literal(top)}/{literal(bottoms[i])})" if bottoms else f"({literal(top)})"
        for i, top in enumerate(tops)
    )
    return " + ".join(f"{c}*x^{i}" if i else c for i, c in enumerate(terms)) or "0"
