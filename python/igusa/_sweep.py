"""One polynomial at many primes: chunks go out to an executor and come back in order."""

from __future__ import annotations

import itertools
import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from typing import Any, NamedTuple, SupportsIndex, overload

from . import _core
from ._arguments import Limits, Method, Subject, exponents
from ._errors import Error, InputError
from ._numbers import describe, integer
from ._zeta import Zeta

ErrorHandler = Callable[[int, Error], object]
Numbers = range | list[int]

# The cost of a prime varies from nanoseconds to minutes, so each chunk is sized by the time that
# an earlier one took. The answers do not depend on it.
_CHUNK_SECONDS = 0.2
_FIRST_CHUNK = 8
_GROWTH = 8
_MOST_ANSWERS = 2**15


class _Question(NamedTuple):
    subject: Subject
    ks: list[int] | None
    method: Method


class _Chunk(NamedTuple):
    primes: list[int]
    answers: list[Any]
    """A Zeta for each prime, or a count for each prime and k."""
    failures: list[tuple[int, int, Error]]
    """How many primes were answered before it, the prime, and why it has no answer."""
    seconds: float


def _sweep_chunk(question: _Question, numbers: Numbers, stop: _core.StopSwitch | None) -> _Chunk:
    """The task that runs on a worker. Running it again gives the same answers."""
    started = time.perf_counter()
    subject, ks, method = question
    options = subject.options(method)
    primes: tuple[int, int] | list[int]
    if not isinstance(numbers, range):
        primes = numbers
    elif numbers.step == 1:
        primes = (numbers[0], numbers[-1])
    else:
        primes = _core.primes_among(list(numbers), options)
    answers: list[Any]
    if ks is None:
        answered, handles, failures = _core.sweep_zeta(subject.handle, primes, options, stop)
        answers = [Zeta(subject, handle) for handle in handles]
    else:
        answered, answers, failures = _core.sweep_counts(subject.handle, primes, ks, options, stop)
    return _Chunk(answered, answers, failures, time.perf_counter() - started)


class _Cutter:
    """Cuts a range or an iterable into chunks, reading no further than it must."""

    def __init__(self, primes: Iterable[Any]) -> None:
        if isinstance(primes, range) and primes.step > 0 > primes.start:
            # Chunks would grow without bound over the negative numbers, which cost nothing.
            primes = range(primes.start % primes.step, primes.stop, primes.step)
        self._rest = primes if isinstance(primes, range) else iter(primes)
        self._size = _FIRST_CHUNK

    def cut(self) -> Numbers:
        if not isinstance(self._rest, range):
            return [integer(p, "a prime") for p in itertools.islice(self._rest, self._size)]
        chunk, self._rest = self._rest[: self._size], self._rest[self._size :]
        return chunk

    def learn(self, size: int, chunk: _Chunk) -> None:
        held = max(len(chunk.primes), len(chunk.answers)) + len(chunk.failures)
        scale = min(_GROWTH, _CHUNK_SECONDS / max(chunk.seconds, 1e-6), _MOST_ANSWERS / (held + 1))
        self._size = max(1, int(size * scale))


def _chunks(
    question: _Question, cutter: _Cutter, executor: Executor | None, jobs: int
) -> Generator[_Chunk]:
    pool = executor if executor is not None else ThreadPoolExecutor(jobs, "igusa")
    # Only threads of this process can share a flag.
    stop = _core.StopSwitch() if type(pool) is ThreadPoolExecutor else None
    running: deque[tuple[int, Future[_Chunk]]] = deque()
    try:
        while True:
            while len(running) < 2 * jobs and (numbers := cutter.cut()):
                running.append((len(numbers), pool.submit(_sweep_chunk, question, numbers, stop)))
            if not running:
                return
            chunk = running[0][1].result()
            cutter.learn(running.popleft()[0], chunk)
            yield chunk
    finally:
        for _, future in running:
            future.cancel()
        if stop is not None:
            stop.stop()
        if executor is None:
            pool.shutdown(wait=False)


def _pairs(
    chunks: Generator[_Chunk], width: int | None, on_error: ErrorHandler | None
) -> Iterator[tuple[int, Any]]:
    """Each prime with its answer, or with a list of `width` answers."""
    try:
        for primes, answers, failures, _ in chunks:
            if width is not None:
                answers = [answers[i * width : (i + 1) * width] for i in range(len(primes))]
            pairs, done = zip(primes, answers, strict=True), 0
            for position, p, error in failures:
                yield from itertools.islice(pairs, position - done)
                done = position
                if on_error is None:
                    raise error
                on_error(p, error)
            yield from pairs
    finally:
        chunks.close()


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@overload
def sweep(
    f: object,
    primes: Iterable[SupportsIndex],
    k: None = None,
    *,
    executor: Executor | None = None,
    jobs: SupportsIndex | None = None,
    on_error: ErrorHandler | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> Iterator[tuple[int, Zeta]]: ...
@overload
def sweep(
    f: object,
    primes: Iterable[SupportsIndex],
    k: SupportsIndex,
    *,
    executor: Executor | None = None,
    jobs: SupportsIndex | None = None,
    on_error: ErrorHandler | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> Iterator[tuple[int, int]]: ...
@overload
def sweep(
    f: object,
    primes: Iterable[SupportsIndex],
    k: Iterable[SupportsIndex],
    *,
    executor: Executor | None = None,
    jobs: SupportsIndex | None = None,
    on_error: ErrorHandler | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> Iterator[tuple[int, list[int]]]: ...
def sweep(
    f: object,
    primes: Iterable[SupportsIndex],
    k: SupportsIndex | Iterable[SupportsIndex] | None = None,
    *,
    executor: Executor | None = None,
    jobs: SupportsIndex | None = None,
    on_error: ErrorHandler | None = None,
    method: Method = "auto",
    limits: Limits | None = None,
) -> Iterator[tuple[int, Any]]:
    """Yield (p, answer) for each prime in turn, lazily and in bounded memory.

    The answer is `zeta(f, p)`, or `count(f, p, k)` if k is given. A `range` stands for the primes
    in it; any other iterable must hold only primes, and may be endless.

    Chunks of primes run on `executor`, or else on threads. `jobs` is the number of workers to keep
    busy, by default this machine's cores. At a prime with no answer, `on_error(p, error)` is called
    and the sweep goes on; without it the error is raised at that prime's turn.
    """
    if not isinstance(primes, Iterable) or isinstance(primes, (str, bytes)):
        raise InputError(
            f"primes must be a range or an iterable of primes, not {describe(primes)}; "
            "for those below 100, pass range(100)"
        )
    if executor is not None and not isinstance(executor, Executor):
        raise InputError(
            f"executor must be a concurrent.futures.Executor, not {describe(executor)}; "
            "for Dask, pass client.get_executor()"
        )
    jobs = _usable_cores() if jobs is None else integer(jobs, "jobs")
    if jobs < 1:
        raise InputError("jobs must be at least 1")
    ks, single = (None, True) if k is None else exponents(k)
    question = _Question(Subject.read(f, None, limits), ks, method)
    question.subject.options(method)
    chunks = _chunks(question, _Cutter(primes), executor, jobs)
    return _pairs(chunks, None if single or ks is None else len(ks), on_error)
