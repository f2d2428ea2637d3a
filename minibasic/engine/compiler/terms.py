"""Typed expressions over machine operations, which is what a back end translates."""

from enum import Enum, auto
from typing import Any, NamedTuple

from minibasic.language.values import HIGHEST, LOWEST, Value


class Kind(Enum):
    NATURAL = auto()  # a variable of 32 bits that has never been seen negative
    INT32 = auto()
    INTEGER = auto()  # of any size
    DOUBLE = auto()
    STRING = auto()
    TRUTH = auto()
    ANY = auto()  # some number or string


class Term(NamedTuple):
    """An operation on operands. `detail` is a constant, a name, an operator or a result type.

    Integer operations are exact. The value of an INT32 term lies from `low` to `high`, and those
    may exceed 32 bits until a "within" or a "wrap" brings them back.
    """

    operation: str
    kind: Kind
    operands: "tuple[Term, ...]" = ()
    detail: Any = None
    low: int = LOWEST
    high: int = HIGHEST


class Unsupported(Exception):
    """The statement has to be left to the walker."""


def kind_of(value: Value, unbounded_integers: bool) -> Kind:
    if type(value) is int:
        return Kind.INTEGER if unbounded_integers else Kind.NATURAL if value >= 0 else Kind.INT32
    return {float: Kind.DOUBLE, str: Kind.STRING}.get(type(value), Kind.ANY)


def common_kind(one: Kind, other: Kind) -> Kind:
    if one is other:
        return one
    return Kind.INT32 if {one, other} == {Kind.NATURAL, Kind.INT32} else Kind.ANY


def integer(value: int) -> Term:
    return Term("constant", Kind.INT32, (), value, value, value)


def double(value: float) -> Term:
    return Term("constant", Kind.DOUBLE, (), value)


def constant(value: Value, unbounded_integers: bool) -> Term:
    kind = kind_of(value, unbounded_integers)
    return (
        integer(value) if kind in (Kind.NATURAL, Kind.INT32) else Term("constant", kind, (), value)
    )


def variable(name: str, kind: Kind) -> Term:
    if kind is Kind.NATURAL:
        return Term("variable", Kind.INT32, (), name, low=0)
    return Term("variable", kind, (), name)


def exact(operation: str, left: Term, right: Term) -> Term:
    """Add, subtract or multiply integers, with no thought of overflow."""
    if right.operation == "constant" and right.detail == (operation == "multiply"):
        return left
    if operation == "multiply":
        ends = [a * b for a in (left.low, left.high) for b in (right.low, right.high)]
    elif operation == "add":
        ends = [left.low + right.low, left.high + right.high]
    else:
        ends = [left.low - right.high, left.high - right.low]
    if left.operation == right.operation == "constant":
        return integer(ends[0])
    return Term(operation, Kind.INT32, (left, right), None, min(ends), max(ends))


def within(term: Term, low: int, high: int) -> Term:
    """The integer, with a bail-out unless it lies in this range."""
    if low <= term.low and term.high <= high:
        return term
    if term.high < low or high < term.low:
        raise Unsupported
    if term.operation == "within":  # one check serves for both
        low, high, term = max(low, term.low), min(high, term.high), term.operands[0]
    return Term("within", Kind.INT32, (term,), None, max(low, term.low), min(high, term.high))


def as_number(term: Term) -> Term:
    """A truth as its operator gives it: -1 or 0 if `detail` says a double, or else a bool."""
    if term.kind is not Kind.TRUTH:
        return term
    if term.detail is float:
        return Term("minus_one_if", Kind.DOUBLE, (term,))
    return term._replace(kind=Kind.ANY)


def as_truth(term: Term) -> Term:
    if term.kind is Kind.DOUBLE:
        return Term("<>", Kind.TRUTH, (term, double(0.0)))
    return term


def parts(term: Term) -> list[Term]:
    """The term and all that is inside it."""
    found = [term]
    for each in found:
        found += each.operands
    return found
