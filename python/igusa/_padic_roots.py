"""The roots in the ring itself, to k digits."""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, SupportsIndex, overload

from . import _core
from ._arguments import Limits, Ring
from ._errors import Error
from ._numbers import fraction
from ._place import Over, Place
from ._result import PlainResult
from ._values import value_type


@value_type
class PadicRoot(NamedTuple):
    """A root to k digits, as a code (see `Ring`), with the numbers of its `RootGroup`.

    In Q_p the residue is a Fraction: the one in [0, p^k), with a power of p below, that is
    congruent to the root.
    """

    residue: int | Fraction
    multiplicity: int
    valuation: int


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class PadicRoots(PlainResult, Sequence[PadicRoot]):
    """The distinct roots in the ring, by residue. It is a sequence of its `roots`."""

    ring: Ring
    k: int
    roots: tuple[PadicRoot, ...]
    in_qp: bool = False
    """Whether they were sought in the fractions of the ring."""
    digits: bool = dataclasses.field(default=False, compare=False)
    """Whether each is also printed as 2 + 5 + 2*5^2 + O(5^3)."""

    @overload
    def __getitem__(self, index: int) -> PadicRoot: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[PadicRoot, ...]: ...
    def __getitem__(self, index: int | slice) -> PadicRoot | tuple[PadicRoot, ...]:
        return self.roots[index]

    def __len__(self) -> int:
        return len(self.roots)

    def _write(self, f: _core.Equations, name: str) -> str:
        ring = self.ring._handle
        if self.in_qp:
            roots = [(residue.as_integer_ratio(), e, nu) for residue, e, nu in self.roots]
            return _core.write_qp_roots(f, name, ring, self.k, roots, self.digits)
        codes = [(int(residue), e, nu) for residue, e, nu in self.roots]
        written = _core.write_padic_roots(f, name, ring, self.k, codes, self.digits)
        return written + self._outside() if name == "text" else written

    def _outside(self) -> str:
        """A line that says how to see the roots in Q_p that Z_p lacks, if any is known."""
        count, subject = 0, self._subject.in_one_variable("padic_roots")
        with contextlib.suppress(Error):
            count = _core.count_nonintegral_roots(
                subject.handle, self.ring._handle, subject.options()
            )
        if not count:
            return ""
        p = self.ring.p
        some = f"1 root in Q_{p} lies" if count == 1 else f"{count} roots in Q_{p} lie"
        return f"{some} outside Z_{p}; to see all, use over='Qp({p})' in place of p.\n"


def padic_roots(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    over: Over = None,
    digits: bool = False,
    limits: Limits | None = None,
) -> PadicRoots:
    """The distinct roots of f in Z_p, in another ring or over="Qp(5)", to k digits.

    With `digits`, printing also shows each root's expansion in powers of p.
    """
    place = Place(p, k, over)
    subject = place.read(f, limits).in_one_variable("padic_roots")
    in_qp = place.take_fractions()
    ring, k = place.prime_power()
    question = (subject.handle, ring._handle, k, subject.options())
    if in_qp:
        roots = tuple(PadicRoot(fraction(r), e, nu) for r, e, nu in _core.qp_roots(*question))
    else:
        roots = tuple(map(PadicRoot._make, _core.padic_roots(*question)))
    return PadicRoots(subject, ring, k, roots, in_qp, bool(digits))
