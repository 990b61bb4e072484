#!/usr/bin/env python3
"""Measures how time and memory grow with the input, and what a second thread gains.

usage: growth.py PATH_TO_IGUSA
"""

from __future__ import annotations

import random
import sys
import tempfile
from pathlib import Path

from timing import Process, figure, print_growth, print_threads, take_turns
from workloads import WORKLOADS, batch, deep, dense, sweep


def main(igusa: str, folder: Path) -> None:
    rng = random.Random(1)
    tenfold = {
        "degree, in dense": (dense(rng), dense(rng, 200_000)),
        "depth, in deep": (deep(rng), deep(rng, 100_000)),
        "number of primes, in sweep": (sweep(rng), sweep(rng, "1164*10^5")),
        "lines, in batch": (batch(rng, 30_000), batch(rng, 300_000)),
    }
    print_growth(
        {name: (a.ours(igusa, folder), b.ours(igusa, folder)) for name, (a, b) in tenfold.items()}
    )
    shared = {n: WORKLOADS[n](rng) for n in ("dense", "big_prime", "sweep", "batch", "points")}
    print_threads({n: (w.ours(igusa, folder), w.ours(igusa, folder, 2)) for n, w in shared.items()})
    query = Process([igusa, "zeta", "x^2*(x - 3)", "-p", "3"])
    take_turns(query, runs=51)
    print(f"\nA one-line question takes {figure(1e3 * query.seconds)} ms.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
