#!/usr/bin/env python3
"""Times questions in several variables, on one thread, as whole processes, with their memory.

usage: several.py PATH_TO_IGUSA [WORD]

With a word, it asks only the questions whose row holds it.
"""

from __future__ import annotations

import itertools
import random
import subprocess
import sys

from timing import Process, figure, print_growth, print_header, print_row, take_turns

rng = random.Random(1)


def dense_curve(degree: int) -> str:
    exponents = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return " + ".join(f"{rng.randrange(1, 1000)}*x^{i}*y^{j}" for i, j in exponents)


def quadratic_form(n: int) -> str:
    pairs = itertools.combinations_with_replacement(range(1, n + 1), 2)
    return " + ".join(f"{rng.randrange(1, 100)}*x{i}*x{j}" for i, j in pairs)


# Long polynomials, by the words that stand for them in the tables.
NAMED = {
    "twenty lines": "*".join(f"(x + {i}*y + {i * i})" for i in range(1, 21)),
    "a dense curve of degree 3": dense_curve(3),
    "a dense curve of degree 4": dense_curve(4),
    "a dense curve of degree 30": dense_curve(30),
    "a dense quadratic form in 24 variables": quadratic_form(24),
    "the 3 by 3 determinant": "x1*(x5*x9 - x6*x8) - x2*(x4*x9 - x6*x7) + x3*(x4*x8 - x5*x7)",
    "the product of the x_i - x_j, 5 variables": "*".join(
        f"(x{i} - x{j})" for i, j in itertools.combinations(range(1, 6), 2)
    ),
}
HYPERSURFACES = [
    "x^4+y^5+z^6+w^5+x*y*z+2*y*z*w+3*x^2*w+x*y^2*w",
    "x^3+y^3+z^4+w^4+v^5+x*y*z+z*w*v",
    "x^2+y^3+z^3+w^4+v^4+u^5+w*v*u",
]

# A polynomial, and the command with its options.
Question = tuple[str, str]
QUESTIONS: list[Question] = [
    ("(y^2 - x^3)^2 - 4*x^5*y - x^7", "zeta -p 2"),
    ("(y^2 - x^3)^2 - 4*x^5*y - x^7", "zeta -p 2^255-19 --origin"),
    ("x^2 + 3*x*y - 5*y^2 + x - 7", "zeta -p 2^255-19"),
    ("y^2 - x^3", "zeta -p 2^255-19"),
    ("x^2 - y^2001", "zeta -p 5"),
    ("y^2 - x^3 - 3^1200", "zeta -p 3"),
    ("x^2*y^2 - 2^200", "zeta -p 2"),
    ("twenty lines", "zeta -p 2"),
    ("a dense curve of degree 30", "zeta -p 101"),
    ("x*y", "count -p 2 -k 100000"),
    *((f, "zeta -p 7") for f in HYPERSURFACES),
    ("4*x^4 - y^3 - 2*z^5 + 3*w^3", "zeta -p 2"),
    *(("a dense quadratic form in 24 variables", f"zeta -p {p}") for p in ("2", "2^61-1")),
    ("x^3 + y^3 + z^3 + w^3", "zeta -p 1000003"),
    *(("the 3 by 3 determinant", f"zeta -p {p}") for p in (2, 3, 101)),
    *(("the product of the x_i - x_j, 5 variables", f"zeta -p {p}") for p in (2, 101)),
    ("x^2 + y^2 + z^2 - 3*x*y*z", "count --mod 1..500"),
    *((f, "topological") for f in HYPERSURFACES),
    ("x^2 + y^3 + z^5", "zeta --all-primes"),
]
TENFOLD: dict[str, tuple[Question, Question]] = {
    "depth n, in y^2 - x^3 - 3^n, from 1,200": (
        ("y^2 - x^3 - 3^1200", "zeta -p 3"),
        ("y^2 - x^3 - 3^12000", "zeta -p 3"),
    ),
    "degree n, in x^2 - y^n at 5, from 2,001": (
        ("x^2 - y^2001", "zeta -p 5"),
        ("x^2 - y^20001", "zeta -p 5"),
    ),
    "degree of a dense curve at 101, from 3": (
        ("a dense curve of degree 3", "zeta -p 101"),
        ("a dense curve of degree 30", "zeta -p 101"),
    ),
    "p, for a dense quartic, from 1000003": (
        ("a dense curve of degree 4", "zeta -p 1000003"),
        ("a dense curve of degree 4", "zeta -p 10000019"),
    ),
}


def main(igusa: str, word: str = "") -> int:
    def ask(question: Question) -> Process:
        f, options = question
        command, *flags = options.split()
        return Process([igusa, command, NAMED.get(f, f), *flags, "--format", "json", "--jobs", "1"])

    failed = False
    print_header(["f", "Command"], ["Time (s)", "Memory (MB)"])
    for f, options in QUESTIONS:
        if word not in f + options:
            continue
        process = ask((f, options))
        try:
            take_turns(process)
            cells = figure(process.seconds), figure(process.megabytes())
        except subprocess.CalledProcessError as error:
            failed = True
            cells = f"status {error.returncode}", ""
        print_row(f if f in NAMED else f"`{f}`", f"`{options}`", *cells)
    print_growth({name: (ask(a), ask(b)) for name, (a, b) in TENFOLD.items() if word in name})
    return failed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
