#!/usr/bin/env python3
"""Times single calls from Python beside PARI's polrootsmod, from a list of ints to Python ints.

usage: pip install . passagemath-pari && bench/calls.py [--seed N]

The target is a ratio of at least 1 in every cell. Times are CPU time over all threads.
"""

from __future__ import annotations

import argparse
import math
import random
import sys
import time
from collections.abc import Callable

import cypari2

import igusa

Call = Callable[[list[int]], object]

CELLS = [
    *(
        (degree, bits, split)
        for degree in (2, 5, 20, 100)
        for bits in (10, 30, 61, 255)
        for split in (False, True)
    ),
    (10_000, 10, False),
]

pari = cypari2.Pari(size=10**9)


def microseconds(call: Call, inputs: list[list[int]]) -> float:
    def once() -> float:
        start = time.process_time()
        for f in inputs:
            call(f)
        return time.process_time() - start

    return 1e6 * min(once() for _ in range(3)) / len(inputs)


def polynomial(rng: random.Random, degree: int, p: int, split: bool) -> list[int]:
    if not split:
        return [rng.randrange(p) for _ in range(degree)] + [1]
    product = math.prod(pari.Pol([1, rng.randrange(p)]) * pari.Mod(1, p) for _ in range(degree))
    return [int(c) for c in product.lift().Vecrev()]


def race(rng: random.Random, degree: int, bits: int, split: bool) -> dict[str, tuple[float, float]]:
    """Our time and PARI's, for each question."""
    p = int(pari.precprime(2**bits - rng.randrange(2 ** (bits - 2))))
    inputs = [polynomial(rng, degree, p, split) for _ in range(max(2, 20_000 // (degree * bits)))]
    questions: dict[str, tuple[Call, Call]] = {
        "count": (lambda f: igusa.count(f, p, 1), lambda f: len(pari.Polrev(f).polrootsmod(p))),
        "roots": (
            lambda f: igusa.roots(f, p, 1).list(),
            lambda f: sorted(map(int, pari.Polrev(f).polrootsmod(p).lift())),
        ),
    }
    if any(ours(f) != theirs(f) for ours, theirs in questions.values() for f in inputs[:5]):
        sys.exit(f"igusa and PARI disagree at degree {degree}, p = {p}")
    return {
        name: (microseconds(ours, inputs), microseconds(theirs, inputs))
        for name, (ours, theirs) in questions.items()
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=1)
    rng = random.Random(parser.parse_args().seed)
    ratios = []
    for degree, bits, split in CELLS:
        line = f"degree {degree:5}, {bits:3}-bit p, {'split' if split else 'random':6}"
        for name, (ours, theirs) in race(rng, degree, bits, split).items():
            ratios.append(theirs / ours)
            line += f"  {name} {ours:9.1f} us {ratios[-1]:6.2f}x"
        print(line, flush=True)
    ahead = sum(ratio >= 1 for ratio in ratios)
    print(f"{ahead} of {len(ratios)} cells at 1x or more; the worst is {min(ratios):.2f}x")
    return int(ahead < len(ratios))


if __name__ == "__main__":
    sys.exit(main())
