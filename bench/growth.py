#!/usr/bin/env python3
"""Measures how igusa's time and memory grow with its input and its threads, as whole processes.

usage: growth.py PATH_TO_IGUSA
"""

from __future__ import annotations

import random
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import race
from race import Workload


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.megabytes:6.1f} MB"


def cost(igusa: str, work: Workload, jobs: int = 1, runs: int = 3) -> Cost:
    """The least time of a few runs, and the peak memory of the last."""
    with tempfile.TemporaryDirectory() as folder:
        source, output, peak = (Path(folder, name) for name in ("in", "out", "peak"))
        source.write_text("\n".join(work.polynomials) + "\n")
        command = ["time", "-f", "%M", "-o", str(peak), igusa, *work.arguments]
        command += ["--input", str(source), "--jobs", str(jobs)]
        seconds = min(race.timed(command, "", output) for _ in range(runs))
        return Cost(seconds, int(peak.read_text()) / 1024)


def main(igusa: str) -> int:
    sys.set_int_max_str_digits(0)
    rng = random.Random(1)
    work = {name: make(rng) for name, make in race.WORKLOADS.items()}
    sweep, batch = work["sweep"], work["batch"]
    tenfold = {
        "dense": race.random_dense(rng, 200_000, "2^59-55"),
        "deep": race.nested(rng, 100_000),
        # Ten times as many primes, which thin out.
        "sweep": replace(
            sweep, arguments=[a.replace("10^7", "1164*10^5") for a in sweep.arguments]
        ),
        "batch": replace(batch, polynomials=batch.polynomials * 10),
    }
    for name, workload in work.items():
        base = cost(igusa, workload)
        line = f"{name:10}{base}"
        if name in tenfold:
            large = cost(igusa, tenfold[name])
            line += f"  tenfold {large} ({large.seconds / base.seconds:.1f}x time"
            line += f", {large.megabytes / base.megabytes:.1f}x memory)"
        if name in ("sweep", "batch"):
            line += f"  two threads {base.seconds / cost(igusa, workload, jobs=2).seconds:.2f}x"
        print(line, flush=True)
    query = replace(batch, polynomials=["x^2*(x - 3)"], arguments=["zeta", "-p", "3"])
    print(f"{'one line':10}{cost(igusa, query, runs=50)}")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
