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


def best(command: list[str], output: Path) -> tuple[float, list[int]]:
    seconds = min(timed(command, "", output) for _ in range(9))
    return seconds, [int(line) for line in output.read_text().splitlines()]


def main(igusa: str, flint: str) -> int:
    slower = 0
    for text, factors in CASES:
        f = sympy.Poly(sympy.sympify(text))
        modulus = "*".join(f"{p}^{k}" for p, k in factors.items())
        coefficients = f"{f.degree() + 1}  " + " ".join(map(str, reversed(f.all_coeffs())))
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder, "roots")
            ours, roots = best([igusa, "roots", text, "--mod", modulus, "--list"], output)
            powers = [str(n) for pair in factors.items() for n in pair]
            theirs, flint_roots = best([flint, coefficients, *powers], output)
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
