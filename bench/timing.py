"""Times whole processes, and prints Markdown tables."""

from __future__ import annotations

import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

# A process is repeated until it has had this long, which steadies the short ones.
ENOUGH_SECONDS = 5.0


@dataclass
class Process:
    command: list[str]
    stdin: str = ""
    output: str = ""
    times: list[float] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return median(self.times)

    def run(self) -> None:
        with tempfile.TemporaryFile("w+") as sink:
            start = time.perf_counter()
            subprocess.run(self.command, input=self.stdin, text=True, stdout=sink, check=True)
            self.times.append(time.perf_counter() - start)
            sink.seek(0)
            self.output = sink.read()

    def megabytes(self) -> float:
        """Peak memory, from one more run. A child of Python would count Python's own."""
        with tempfile.TemporaryDirectory() as folder:
            peak = Path(folder, "peak")
            Process(["time", "-f", "%M", "-o", str(peak), *self.command], self.stdin).run()
            return int(peak.read_text()) / 1024


def take_turns(*processes: Process, runs: int = 5, enough: float = ENOUGH_SECONDS) -> None:
    """Runs each up to `runs` times, in turn, so that a machine that drifts treats them alike."""
    for _ in range(runs):
        for process in processes:
            if sum(process.times) < enough:
                process.run()


def figure(value: float) -> str:
    """Two significant digits, which is all that survives a second run."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(words: list[str], numbers: list[str]) -> None:
    print()
    print_row(*words, *numbers)
    print_row(*["---"] * len(words), *["---:"] * len(numbers))


def print_growth(cases: dict[str, tuple[Process, Process]]) -> None:
    """Each pair is a question, and the same with one quantity ten times as large."""
    print_header(["Ten times the"], ["From (s)", "To (s)", "Time", "From (MB)", "To (MB)"])
    for name, (small, large) in cases.items():
        take_turns(small, large)
        ratio = figure(large.seconds / small.seconds) + "x"
        memory = figure(small.megabytes()), figure(large.megabytes())
        print_row(name, figure(small.seconds), figure(large.seconds), ratio, *memory)


def print_threads(cases: dict[str, tuple[Process, Process]]) -> None:
    """Each pair is a question on one thread, and on two."""
    print_header(["Question"], ["One thread (s)", "Two (s)", "Gain"])
    for name, (one, two) in cases.items():
        take_turns(one, two, runs=7, enough=5)
        print_row(
            name, figure(one.seconds), figure(two.seconds), f"{one.seconds / two.seconds:.2f}x"
        )
