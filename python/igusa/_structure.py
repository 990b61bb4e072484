"""How the roots are arranged: split ideals, Greenberg's function and the tree of balls."""

from __future__ import annotations

import dataclasses
from typing import Literal, NamedTuple, SupportsIndex

from . import _core
from ._arguments import Limits, Ring
from ._pictures import graph_svg, text_svg
from ._place import Over, Place
from ._result import PlainResult
from ._values import value_type

_MOST_GRAPH_NODES = 300


@value_type
class SplitIdeal(NamedTuple):
    """A triangular ideal of (Z/p^k)[x0, x1, ...] whose zeros name `degree` classes mod p^length."""

    length: int
    degree: int
    generators: tuple[str, ...]


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class SplitIdeals(PlainResult):
    """The maximal split ideals of f mod p^k."""

    ring: Ring
    k: int
    ideals: tuple[SplitIdeal, ...]
    count: int
    """N_k, the sum of degree * p^(k - length)."""
    delta: int | None
    """The valuation of the discriminant of f's primitive radical. None for f = 0."""
    k0: int | None
    """deg f * (delta + 1) + 1 + the valuation of f's content. None for f = 0."""

    def _write(self, f: _core.Equations, name: str) -> str:
        found = (self.ideals, self.count, self.delta, self.k0)
        return _core.write_ideals(f, name, self.ring._handle, self.k, found)


def ideals(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    limits: Limits | None = None,
) -> SplitIdeals:
    """The maximal split ideals of f mod p^k, in deterministic polynomial time."""
    place = Place(p, k)
    subject = place.read(f, limits).in_one_variable("ideals")
    ring, k = place.prime_power()
    found, count, delta, k0 = _core.ideals(subject.handle, ring._handle, k, subject.options())
    listed = tuple(SplitIdeal(length, degree, tuple(texts)) for length, degree, texts in found)
    return SplitIdeals(subject, ring, k, listed, count, delta, k0)


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class Greenberg(PlainResult):
    """Greenberg's function at k, and the constants of Greenberg's theorem.

    For j >= n, every root mod p^j agrees with a true root mod p^(j//c - s). c is the least
    possible, then s, then n.
    """

    ring: Ring
    k: int
    value: int
    """The least g such that every root mod p^g is congruent mod p^k to a root in the ring."""
    n: int
    c: int
    s: int

    def _write(self, f: _core.Equations, name: str) -> str:
        return _core.write_greenberg(f, name, self.ring._handle, self.k, self._subject.options())


def greenberg(
    f: object,
    p: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    over: Over = None,
    limits: Limits | None = None,
) -> Greenberg:
    """How far an approximate root of f must go to be within p^-k of a true one."""
    place = Place(p, k, over)
    subject = place.read(f, limits).in_one_variable("greenberg")
    ring, k = place.prime_power()
    value, constants = _core.greenberg(subject.handle, ring._handle, k, subject.options())
    return Greenberg(subject, ring, k, value, *constants)


@value_type
class TreeNode(NamedTuple):
    """The ball `centre` mod p^level, on which v(f) >= valuation.

    On a "ball", v(f) = valuation outside the children. A "chain" stands for `length` nested balls,
    down which the valuation grows by `slope` a level; its centre is that of the innermost. A
    "root" holds one root, of multiplicity `slope`. `parent` is an index into the tree's nodes.
    """

    kind: Literal["ball", "chain", "root"]
    parent: int | None
    centre: int
    level: int
    valuation: int
    length: int
    slope: int


@value_type
@dataclasses.dataclass(frozen=True, repr=False)
class Tree(PlainResult):
    """The tree of balls: print it, or let a notebook draw it."""

    ring: Ring
    nodes: tuple[TreeNode, ...]
    """In depth-first order, siblings by ascending centre."""

    def _write(self, f: _core.Equations, name: str) -> str:
        nodes = [(_core.NodeKind[node.kind], *node[1:]) for node in self.nodes]
        return _core.write_tree(f, name, self.ring._handle, nodes)

    def _latex(self) -> None:
        return None

    def _repr_svg_(self) -> str:
        graph = graph_svg(self.format("dot")) if len(self.nodes) <= _MOST_GRAPH_NODES else None
        return graph or text_svg(self.format())


def tree(
    f: object,
    p: SupportsIndex | None = None,
    *,
    over: Over = None,
    limits: Limits | None = None,
) -> Tree:
    """The tree of balls of f, with each one's valuation."""
    place = Place(p, over=over)
    subject = place.read(f, limits).in_one_variable("tree")
    ring = place.local_ring()
    nodes = _core.tree(subject.handle, ring._handle, subject.options())
    return Tree(subject, ring, tuple(TreeNode._make((kind.name, *rest)) for kind, *rest in nodes))
