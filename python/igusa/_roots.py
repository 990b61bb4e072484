"""The roots themselves: modulo an integer, and in the ring."""

from __future__ import annotations

import builtins
import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, SupportsIndex, overload

from . import _core
from ._arguments import Limits, Ring, Subject, refuse_with_modulus, ring_of
from ._errors import InputError
from ._numbers import integer
from ._result import PlainResult, Result
from ._values import short, shortened, value_type

_BATCH_BITS = 2**18
"""Iteration fetches roots of about this many bits in all at a time."""


@value_type
class ResidueClass(NamedTuple):
    """The integers, or codes (see `Ring`), congruent to `residue` modulo `modulus`."""

    residue: int
    modulus: int


@value_type
class RootComponent(NamedTuple):
    """The roots modulo the k-th power of the ring's uniformizer."""

    ring: Ring
    k: int
    classes: tuple[ResidueClass, ...]


@value_type
class RootSet(Result):
    """The roots of f modulo an integer, however many there are.

    `a in s` tests any integer. Iteration makes the roots in ascending order as they are reached.
    There is no len(), which Python limits to a machine word: use `count`.
    """

    def __init__(self, subject: Subject, where: int | str, handle: _core.RootSet) -> None:
        self._subject = subject
        self._where = where  # k, or the factored modulus
        self._handle = handle

    @property
    def count(self) -> int:
        return self._handle.count()

    @property
    def modulus(self) -> int:
        return self._handle.modulus()

    @property
    def classes(self) -> tuple[ResidueClass, ...]:
        """The disjoint maximal classes, by modulus, then residue.

        Their number is the product of those in the `components`.
        """
        return tuple(map(ResidueClass._make, self._handle.classes(self._subject.options())))

    @property
    def components(self) -> tuple[RootComponent, ...]:
        """The classes for each prime power of the modulus. A root lies in one class of each."""
        return tuple(
            RootComponent(ring, k, tuple(ResidueClass(a, m) for a, m, _ in classes))
            for ring, k, classes in self._components()
        )

    def list(self) -> builtins.list[int]:
        """Every root. Unlike list(s), it raises `LimitError` if they are too many."""
        self._handle.require_listable()
        return list(self)

    def to_sympy(self) -> Any:
        """The roots in range(modulus), as a union of SymPy Ranges."""
        import sympy

        self._require_integers()
        end = self.modulus
        return sympy.Union(*(sympy.Range(a, end, m) for a, m in self.classes), evaluate=False)

    def to_sage(self) -> Any:
        """Every root, as a list of elements of Sage's Zmod(modulus)."""
        from sage.rings.finite_rings.integer_mod_ring import IntegerModRing

        self._require_integers()
        return list(map(IntegerModRing(self.modulus), self.list()))

    def __contains__(self, value: object) -> bool:
        return self._handle.contains(integer(value, "a root"))

    def __iter__(self) -> Iterator[int]:
        remaining = self._handle.begin()
        size, largest = 1, 1 + _BATCH_BITS // max(self.modulus.bit_length(), 64)
        while batch := remaining.take(size):
            yield from batch
            size = min(4 * size, largest)

    def __bool__(self) -> bool:
        return all(classes for _, _, classes in self._handle.components())

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, RootSet) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._value())

    def __repr__(self) -> str:
        ring, classes = self._subject.ring, 1
        for _, _, choices in self._handle.components():
            classes *= len(choices)
        where = f"mod {self._where}" if ring is None else f"over {ring}, k = {short(self._where)}"
        size = "1 class" if classes == 1 else f"{short(classes)} classes"
        return f"<RootSet of {shortened(self.polynomial)} {shortened(where)}: {size}>"

    def _require_integers(self) -> None:
        ring = self._subject.ring
        if ring is not None and not str(ring).startswith("Zp"):
            raise InputError(f"the roots in {ring} are not integers; write them with Ring.element")

    def _value(self) -> tuple[RootComponent, ...]:
        # Modulo p^0 there is a component, and modulo 1 there is none.
        return tuple(component for component in self.components if component.k > 0)

    def _components(self) -> builtins.list[tuple[Ring, int, Sequence[_core.ResidueClass]]]:
        return [(Ring._wrap(ring), k, classes) for ring, k, classes in self._handle.components()]

    def _latex(self) -> str:
        return self._handle.latex()

    def _write(self, f: _core.Polynomial, name: str) -> str:
        ring = self._subject.ring
        if ring is not None and isinstance(self._where, int):
            return _core.write_roots(f, name, ring._handle, self._where, self._handle)
        return _core.write_roots_modulo(f, name, self._subject.modulus(self._where), self._handle)

    def _state(self) -> tuple[Any, ...]:
        return self._subject, self._where, self._components()

    @classmethod
    def _rebuild(cls, subject: Subject, where: int | str, components: Any) -> RootSet:
        handles = [(ring._handle, k, classes) for ring, k, classes in components]
        return cls(subject, where, _core.RootSet.from_components(handles, subject.limits._state()))


def roots(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    modulus: object = None,
    over: Ring | str | None = None,
    limits: Limits | None = None,
) -> RootSet:
    """The roots of f mod p^k, or modulo any positive integer, given as for `count`."""
    if modulus is not None:
        refuse_with_modulus(p, k, over)
        subject = Subject.read(f, None, limits)
        n = subject.modulus(modulus)
        return RootSet(subject, n.text(), _core.roots_modulo(subject.handle, n, subject.options()))
    ring = ring_of(p, over)
    k = integer(k, "k")
    subject = Subject.read(f, ring, limits)
    return RootSet(subject, k, _core.roots(subject.handle, ring._handle, k, subject.options()))


@value_type
class PadicRoot(NamedTuple):
    """A root to k digits, as a code (see `Ring`), with the numbers of its `RootGroup`."""

    residue: int
    multiplicity: int
    valuation: int


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class PadicRoots(PlainResult, Sequence[PadicRoot]):
    """The distinct roots in the ring, by residue. It is a sequence of its `roots`."""

    ring: Ring
    k: int
    roots: tuple[PadicRoot, ...]

    @overload
    def __getitem__(self, index: int) -> PadicRoot: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[PadicRoot, ...]: ...
    def __getitem__(self, index: int | slice) -> PadicRoot | tuple[PadicRoot, ...]:
        return self.roots[index]

    def __len__(self) -> int:
        return len(self.roots)

    def _write(self, f: _core.Polynomial, name: str) -> str:
        return _core.write_padic_roots(f, name, self.ring._handle, self.k, self.roots)


def padic_roots(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    over: Ring | str | None = None,
    limits: Limits | None = None,
) -> PadicRoots:
    """The distinct roots of f in Z_p, or in another ring, to k digits."""
    ring = ring_of(p, over)
    k = integer(k, "k")
    subject = Subject.read(f, ring, limits)
    found = _core.padic_roots(subject.handle, ring._handle, k, subject.options())
    return PadicRoots(subject, ring, k, tuple(map(PadicRoot._make, found)))
