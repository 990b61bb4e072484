"""Zeta functions and counts."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, SupportsIndex, overload

from . import _core
from ._arguments import Limits, Method, Ring, Subject, exponents, refuse_with_modulus, ring_of
from ._errors import LimitError
from ._numbers import fraction, integer, rational, word
from ._result import LONGEST_LATEX, PlainResult, Result, displayed
from ._values import shortened, value_type

Terms = tuple[tuple[int, int], ...]

_SHOWN_LIMITS = Limits(result_bits=10 * LONGEST_LATEX)


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class RationalFunction:
    """A rational function in t, in lowest terms.

    Both parts are their nonzero (exponent, coefficient) pairs, ascending. The coefficients have
    joint gcd 1, and the denominator's constant term is positive.
    """

    numerator: Terms
    denominator: Terms

    def to_sympy(self, t: Any = None) -> Any:
        """A SymPy expression in `t`, which is Symbol("t") by default."""
        import sympy

        t = sympy.Symbol("t") if t is None else t
        top, bottom = (sympy.Add(*(c * t**e for e, c in terms)) for terms in self._state())
        return top / bottom

    def to_sage(self) -> Any:
        """An element of the fraction field of Sage's ZZ["t"]."""
        from sage.rings.integer_ring import ZZ
        from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

        degree = max(e for terms in self._state() for e, _ in terms)
        ring = PolynomialRing(ZZ, "t", sparse=degree > Limits.degree)
        field = ring.fraction_field()
        top, bottom = (ring(dict(terms)) for terms in self._state())
        return field._element_class(field, top, bottom, coerce=False, reduce=False)

    def __str__(self) -> str:
        return _core.write_function(self._state(), False)

    def __repr__(self) -> str:
        if self._is_small():
            return shortened(str(self))
        return f"<RationalFunction of {len(self.numerator)} terms over {len(self.denominator)}>"

    def _repr_latex_(self) -> str | None:
        return displayed(_core.write_function(self._state(), True)) if self._is_small() else None

    def _is_small(self) -> bool:
        bits = sum(c.bit_length() for terms in self._state() for _, c in terms)
        return bits <= _SHOWN_LIMITS.result_bits

    def _state(self) -> tuple[Terms, Terms]:
        return self.numerator, self.denominator

    @classmethod
    def _rebuild(
        cls, numerator: Iterable[tuple[int, int]], denominator: Iterable[tuple[int, int]]
    ) -> RationalFunction:
        return cls(tuple(numerator), tuple(denominator))


@value_type
class RootGroup(NamedTuple):
    """`count` roots r, each with f = (x - r)^multiplicity * g and v(g(r)) = valuation."""

    multiplicity: int
    valuation: int
    count: int  # type: ignore[assignment]


@value_type
class Zeta(Result):
    """Igusa's local zeta function Z(t), with t = q^-s, and all that follows from it.

    The object is small however deep the roots lie; only what is asked for is expanded.
    """

    def __init__(self, subject: Subject, handle: _core.Zeta) -> None:
        self._subject = subject
        self._handle = handle

    @property
    def ring(self) -> Ring:
        return Ring._wrap(self._handle.ring())

    @property
    def function(self) -> RationalFunction:
        """Z(t), the integral of |f|^s."""
        return self._function

    @property
    def poincare(self) -> RationalFunction:
        """P(t), the sum of N_k (t/q)^k."""
        return self._poincare

    @property
    def roots(self) -> tuple[RootGroup, ...]:
        """The distinct roots in the ring, grouped by multiplicity and valuation."""
        return tuple(map(RootGroup._make, self._handle.roots()))

    @property
    def stable_from(self) -> int | None:
        """The least K such that N_k = sum of q^(k - ceil((k - nu)/e)) over the roots for k >= K.

        None for f = 0.
        """
        return self._handle.stable_from()

    @property
    def poles(self) -> tuple[Fraction, ...]:
        """The real poles s = -1/e, ascending."""
        return tuple(map(fraction, self._handle.poles()))

    def count(self, k: SupportsIndex) -> int:
        """N_k, the number of roots of f modulo the k-th power of the uniformizer."""
        return self._handle.count(integer(k, "k"))

    def series(self, terms: SupportsIndex) -> list[Fraction]:
        """The first coefficients of Z(t) as a power series."""
        return list(map(fraction, self._handle.series(word(terms, "terms"))))

    def poincare_series(self, terms: SupportsIndex) -> list[Fraction]:
        """The first coefficients of P(t) as a power series."""
        return list(map(fraction, self._handle.poincare_series(word(terms, "terms"))))

    def value(self, t: object) -> Fraction:
        """Z(t) at an integer or a fraction."""
        return fraction(self._handle.value(rational(t, "t")))

    def poincare_value(self, t: object) -> Fraction:
        """P(t) at an integer or a fraction."""
        return fraction(self._handle.poincare_value(rational(t, "t")))

    def to_sympy(self, t: Any = None) -> Any:
        """Z(t) as a SymPy expression in `t`, which is Symbol("t") by default."""
        return self.function.to_sympy(t)

    def to_sage(self) -> Any:
        """Z(t) in the fraction field of Sage's ZZ["t"]."""
        return self.function.to_sage()

    def __eq__(self, other: object) -> bool:
        return self._handle.equals(other._handle) if isinstance(other, Zeta) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.ring, self.roots))

    def __repr__(self) -> str:
        try:
            formula = f": {RationalFunction._rebuild(*self._shown().function())!r}"
        except LimitError:
            formula = ""
        return f"<Zeta of {shortened(self.polynomial)} over {shortened(str(self.ring))}{formula}>"

    @cached_property
    def _function(self) -> RationalFunction:
        return RationalFunction._rebuild(*self._handle.function())

    @cached_property
    def _poincare(self) -> RationalFunction:
        return RationalFunction._rebuild(*self._handle.poincare())

    def _shown(self) -> _core.Zeta:
        """A copy that refuses to expand more than can be looked at."""
        return _core.Zeta.load(self._handle.save(), _SHOWN_LIMITS._state())

    def _latex(self) -> str:
        return self._shown().latex()

    def _write(self, f: _core.Polynomial, name: str) -> str:
        return _core.write_zeta(f, name, self._handle)

    def _state(self) -> tuple[Subject, str]:
        return self._subject, self._handle.save()

    @classmethod
    def _rebuild(cls, subject: Subject, saved: str) -> Zeta:
        return cls(subject, _core.Zeta.load(saved, subject.limits._state()))


def zeta(
    f: object,
    p: SupportsIndex | None = None,
    *,
    over: Ring | str | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> Zeta:
    """The zeta function of f over Z_p, or over another ring."""
    ring = ring_of(p, over)
    subject = Subject.read(f, ring, limits)
    return Zeta(subject, _core.zeta(subject.handle, ring._handle, subject.options(method)))


@overload
def count(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    modulus: object = None,
    over: Ring | str | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> int: ...
@overload
def count(
    f: object,
    p: SupportsIndex | None = None,
    k: Iterable[SupportsIndex] = ...,
    *,
    over: Ring | str | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> list[int]: ...
def count(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | Iterable[SupportsIndex] | None = None,
    *,
    modulus: object = None,
    over: Ring | str | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> int | list[int]:
    """The number of roots of f mod p^k, or modulo any positive integer.

    Several values of k give a list, from one computation. A modulus is an integer, a product
    such as "2^1000 * 3^5", or a mapping such as {2: 1000, 3: 5}.
    """
    if modulus is not None:
        refuse_with_modulus(p, k, over)
        subject = Subject.read(f, None, limits)
        return _core.count_modulo(subject.handle, subject.modulus(modulus), subject.options(method))
    ring = ring_of(p, over)
    ks, single = exponents(k)
    subject = Subject.read(f, ring, limits)
    counts = _core.count(subject.handle, ring._handle, ks, subject.options(method))
    return counts[0] if single else counts


@value_type
class IrreducibleFactor(NamedTuple):
    polynomial: str
    multiplicity: int


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class AllPrimes(PlainResult):
    """The zeta function at every prime.

    If factor i has multiplicity e_i and r_i roots mod p, then
    Z(t) = 1 - sum of r_i (1 - t^e_i)/(p - t^e_i) at each p that is not exceptional, not undefined
    and not a divisor of `unfactored`.
    """

    factors: tuple[IrreducibleFactor, ...]
    exceptional: tuple[Zeta, ...]
    """Z(t) at the primes of the content, the leading coefficient and the discriminant."""
    undefined: tuple[int, ...]
    """The primes of f's denominator."""
    unfactored: int
    """1, or a composite that resisted factoring, whose primes are left out."""

    def _write(self, f: _core.Polynomial, name: str) -> str:
        factors = [(self._subject.parse(text), e) for text, e in self.factors]
        exceptional = [z._handle for z in self.exceptional]
        return _core.write_all_primes(
            f, name, factors, exceptional, self.undefined, self.unfactored
        )


def zeta_all_primes(f: object, *, limits: Limits | None = None) -> AllPrimes:
    """One formula for almost every prime, and Z(t) at each of the others."""
    subject = Subject.read(f, None, limits)
    factors, exceptional, undefined, unfactored = _core.all_primes(
        subject.handle, subject.options()
    )
    return AllPrimes(
        subject,
        tuple(map(IrreducibleFactor._make, factors)),
        tuple(Zeta(subject, handle) for handle in exceptional),
        tuple(undefined),
        unfactored,
    )
