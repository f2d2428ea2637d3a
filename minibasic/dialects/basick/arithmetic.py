"""Scheme's arithmetic: exact and unbounded, until a decimal takes part."""

import math
import operator
from collections.abc import Callable

from minibasic.dialects.scheme import exact, numbers
from minibasic.dialects.scheme.numbers import Number
from minibasic.language import limits
from minibasic.language.errors import BasicError, Fault
from minibasic.language.values import Operator, Value

_MOST_BITS = int(limits.EXACT_DIGITS * math.log2(10))

_Binary = Callable[[Value, Value], Value]


def _combine(left: Number, right: Number, exactly: _Binary, inexactly: _Binary) -> Value:
    if isinstance(left, float) or isinstance(right, float):
        return inexactly(numbers.inexact(left), numbers.inexact(right))
    result = exactly(left, right)
    if max(result.numerator.bit_length(), result.denominator.bit_length()) > _MOST_BITS:
        raise numbers.too_long()
    return result


def _operator(symbol: str, name: str, exactly: _Binary, inexactly: _Binary) -> Operator:
    primitives = (f"integer.{name}", f"double.{name}")
    return Operator(symbol, lambda a, b: _combine(a, b, exactly, inexactly), primitives)


def _divide(left: Number, right: Number) -> Value:
    if right == 0 and not isinstance(right, float):
        raise BasicError("the divisor is an exact 0", kind=Fault.DIVIDE_BY_ZERO)
    return _combine(left, right, exact.divide, numbers.quotient)


OPERATORS = {
    "add": _operator("+", "add", exact.add, operator.add),
    "subtract": _operator("-", "subtract", exact.subtract, operator.sub),
    "multiply": _operator("*", "multiply", exact.multiply, operator.mul),
    "divide": Operator("/", _divide, ("double.divide",)),
}
COMPARISONS = {
    ".gt.": Operator(">", operator.gt, (">",)),
    ".lt.": Operator("<", operator.lt, ("<",)),
    ".eq.": Operator("=", operator.eq, ("=",)),
}
