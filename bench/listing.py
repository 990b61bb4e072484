#!/usr/bin/env python3
"""Times `igusa roots --list` beside FLINT and SymPy, and checks that the lists agree.

usage: listing.py PATH_TO_IGUSA PATH_TO_FLINT_ROOTS

igusa and FLINT are timed as whole processes. SymPy is timed for its call alone.
"""

from __future__ import annotations

import math
import sys
import time

import sympy
from sympy.ntheory.residue_ntheory import polynomial_congruence
from timing import Process, figure, print_header, print_row, take_turns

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


def main(igusa: str, flint: str) -> None:
    print_header(["f", "Modulus"], ["Roots", "igusa (ms)", "FLINT (ms)", "SymPy (ms)"])
    for text, factors in CASES:
        f = sympy.Poly(sympy.sympify(text))
        modulus = "*".join(f"{p}^{k}" for p, k in factors.items())
        coefficients = f"{f.degree() + 1}  " + " ".join(map(str, reversed(f.all_coeffs())))
        ours = Process([igusa, "roots", text, "--mod", modulus, "--list"])
        theirs = Process([flint, coefficients, *(str(n) for pk in factors.items() for n in pk)])
        take_turns(ours, theirs, runs=21)
        start = time.perf_counter()
        roots = polynomial_congruence(f.as_expr(), math.prod(p**k for p, k in factors.items()))
        in_sympy = time.perf_counter() - start
        if not ours.output.split() == theirs.output.split() == list(map(str, sorted(roots))):
            sys.exit(f"the lists differ: {text} mod {modulus}")
        shown = modulus if len(modulus) < 24 else modulus[:20] + "..."
        times = (figure(1e3 * t) for t in (ours.seconds, theirs.seconds, in_sympy))
        print_row(f"`{text}`", f"`{shown}`", f"{len(roots):,}", *times)


if __name__ == "__main__":
    main(*sys.argv[1:])
