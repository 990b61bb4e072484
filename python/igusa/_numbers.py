"""Integers and fractions, in and out, without decimal conversion or a gcd."""

from __future__ import annotations

import numbers
import operator
from fractions import Fraction
from typing import Any, NamedTuple, cast

from ._errors import InputError


def describe(value: object) -> str:
    """Name a wrong value for a message. Its repr could be endless, or raise."""
    if value is None or isinstance(value, (float, complex)):
        return repr(value)
    return f"a value of type {type(value).__name__}"


def integer(value: Any, name: str) -> int:
    try:
        return operator.index(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an integer, not {describe(value)}") from None


def word(value: Any, name: str) -> int:
    n = integer(value, name)
    if not 0 <= n < 2**64:
        raise InputError(f"{name} must be at least 0 and below 2^64")
    return n


def rational(value: Any, name: str) -> tuple[int, int]:
    """The numerator and denominator of an exact rational number from any library."""
    try:
        return operator.index(value), 1
    except (TypeError, ValueError):
        pass
    try:
        # These are methods in Sage and attributes elsewhere.
        parts = (value.numerator, value.denominator)
        top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            f"{name} must be an integer or an exact fraction, not {describe(value)}; "
            "write a fraction as fractions.Fraction(1, 2)"
        ) from None
    return top, bottom


def literal(n: int) -> str:
    """An integer as the parser reads it. Hexadecimal takes linear time and has no digit limit."""
    return str(n) if n.bit_length() <= 256 else hex(n)


@numbers.Rational.register
class _Reduced(NamedTuple):
    numerator: int
    denominator: int


def fraction(lowest_terms: tuple[int, int]) -> Fraction:
    # Fraction copies a Rational as it is; from two integers it would take a quadratic gcd.
    return Fraction(cast(numbers.Rational, _Reduced(*lowest_terms)))
