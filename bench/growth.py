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
from statistics import median

import race
from race import Workload


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.megabytes:6.1f} MB"


def cost(igusa: str, work: Workload, jobs: int) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        source, output, peak = (Path(folder, name) for name in ("in", "out", "peak"))
        source.write_text("\n".join(work.polynomials) + "\n")
        command = ["time", "-f", "%M", "-o", str(peak), igusa, *work.arguments]
        command += ["--input", str(source), "--jobs", str(jobs)]
        return Cost(race.timed(command, "", output), int(peak.read_text()) / 1024)


def median_costs(igusa: str, runs: int, *trials: tuple[Workload, int]) -> list[Cost]:
    """The trials take turns, so that a machine whose speed drifts treats them alike."""
    rounds = [[cost(igusa, *trial) for trial in trials] for _ in range(runs)]
    return [
        Cost(median(c.seconds for c in costs), median(c.megabytes for c in costs))
        for costs in zip(*rounds, strict=True)
    ]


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
        if name not in tenfold:
            print(f"{name:10}{median_costs(igusa, 5, (workload, 1))[0]}", flush=True)
            continue
        base, large = median_costs(igusa, 5, (workload, 1), (tenfold[name], 1))
        print(
            f"{name:10}{base}  tenfold {large} ({large.seconds / base.seconds:.1f}x time, "
            f"{large.megabytes / base.megabytes:.1f}x memory)",
            flush=True,
        )
    for name in ("sweep", "batch"):
        one, two = median_costs(igusa, 21, (work[name], 1), (work[name], 2))
        print(f"{name:10}{two}  two threads ({one.seconds / two.seconds:.2f}x)", flush=True)
    query = replace(batch, polynomials=["x^2*(x - 3)"], arguments=["zeta", "-p", "3"])
    print(f"{'one line':10}{median_costs(igusa, 51, (query, 1))[0]}")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
