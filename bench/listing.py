#!/usr/bin/env python3
"""Times `igusa roots --list` beside FLINT and SymPy, and checks that the lists agree.

usage: listing.py PATH_TO_IGUSA PATH_TO_FLINT_ROOTS

igusa and FLINT are timed as whole processes. SymPy is timed for its call alone.
"""

from __future__ import annotations

import math
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import sympy
from race import timed
from sympy.ntheory.residue_ntheory import polynomial_congruence

SMALL_PRIMES = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61]
CASES: list[tuple[str, dict[int, int]]] = [
    ("x^2 - 1", {2: 3, 3: 1, 5: 1}),
    ("x^2", {2: 36}),
    ("x^3*(x - 1)^2", {3: 9, 5: 4}),
    ("x^2 - 1", dict.fromkeys(SMALL_PRIMES, 1)),
    ("x^2 - 17", {2: 2000}),
    ("x^2 - 4", {2**127 - 1: 20}),
    ("x^3 - x", {10007: 30, 65537: 30}),
    ("x^512 - 1", {65537: 3}),
]


def medians(*commands: list[str]) -> list[tuple[float, list[int]]]:
    """Each command's time and list. They take turns, since a machine's speed drifts."""
    with tempfile.TemporaryDirectory() as folder:
        runs = [(command, Path(folder, str(i)), []) for i, command in enumerate(commands)]
        for _ in range(21):
            for command, output, times in runs:
                times.append(timed(command, "", output))
        return [
            (median(times), [int(root) for root in output.read_text().split()])
            for _, output, times in runs
        ]


def main(igusa: str, flint: str) -> int:
    slower = 0
    for text, factors in CASES:
        f = sympy.Poly(sympy.sympify(text))
        modulus = "*".join(f"{p}^{k}" for p, k in factors.items())
        coefficients = f"{f.degree() + 1}  " + " ".join(map(str, reversed(f.all_coeffs())))
        powers = [str(n) for pair in factors.items() for n in pair]
        (ours, roots), (theirs, flint_roots) = medians(
            [igusa, "roots", text, "--mod", modulus, "--list"], [flint, coefficients, *powers]
        )
        start = time.perf_counter()
        sympy_roots = polynomial_congruence(
            f.as_expr(), math.prod(p**k for p, k in factors.items())
        )
        in_sympy = time.perf_counter() - start
        if not roots == flint_roots == sorted(sympy_roots):
            sys.exit(f"the lists differ: {text} mod {modulus}")
        slower += ours > theirs
        print(
            f"{text:14} mod {modulus:24.24} {len(roots):7} roots  igusa {ours * 1e3:7.1f} ms  "
            f"FLINT {theirs * 1e3:7.1f} ms  SymPy {in_sympy * 1e3:7.1f} ms",
            flush=True,
        )
    return bool(slower)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
