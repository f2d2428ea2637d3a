"""Numbers as Scheme reads and writes them."""

import math
import re
from fractions import Fraction

from minibasic.dialects.scheme import exact
from minibasic.language import limits
from minibasic.language.errors import BasicError, Fault

Number = int | Fraction | float

_EXACT = re.compile(r"([-+]?[0-9]+)(?:/([0-9]+))?")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SPECIAL = {"+inf.0": math.inf, "-inf.0": -math.inf, "+nan.0": math.nan, "-nan.0": math.nan}


def read(word: str) -> Number | None:
    """The number that the word spells, if it spells one."""
    if terms := _EXACT.fullmatch(word):
        numerator, denominator = _integer(terms[1]), _integer(terms[2] or "1")
        if denominator == 0:
            raise BasicError("a fraction cannot have 0 below", kind=Fault.DIVIDE_BY_ZERO)
        return numerator if denominator == 1 else exact.divide(numerator, denominator)
    return float(word) if _DECIMAL.fullmatch(word) else _SPECIAL.get(word)


def inexact(number: Number) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def quotient(dividend: float, divisor: float) -> float:
    """IEEE division, which Python refuses for a zero."""
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


def show(number: Number) -> str:
    if not isinstance(number, float):
        above, below = exact.to_decimal(number.numerator), exact.to_decimal(number.denominator)
        return f"{above}" if below == 1 else f"{above}/{below}"
    if not math.isfinite(number):
        return "+nan.0" if math.isnan(number) else f"{number:+}.0"
    for digits in range(14, 18):
        if float(text := f"{number:.{digits}g}") == number:
            break
    return text if "." in text or "e" in text else text + ".0"


def _integer(digits: str) -> int:
    if len(digits) > limits.EXACT_DIGITS:
        raise too_long()
    return exact.from_digits(digits)


def too_long() -> BasicError:
    return BasicError(
        f"an exact number has at most {limits.EXACT_DIGITS:,} digits above and below",
        kind=Fault.TOO_BIG,
        hint="use a decimal, such as 2.0 for 2",
    )
