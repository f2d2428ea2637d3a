"""Numbers as classic BASIC reads and writes them."""

import math
import re

from minibasic.language.errors import BasicError, Fault
from minibasic.language.values import Value

UNSIGNED = r"(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?|\.)"  # a point alone is 0
_SIGNED = re.compile(rf"[-+]?{UNSIGNED}")


def show(value: Value) -> str:
    return value if type(value) is str else spell(value) + " "


def spell(number: float, precision: int = 9, letter: str = "E") -> str:
    """With a blank or a minus in front, and an exponent only if the digits cannot hold it."""
    if number.is_integer() and abs(number) < 10**precision:
        return f"{int(number): d}"
    # A double's 16th digit can be noise: 9.3 is 9.300000000000001.
    shown = min(precision, 15) if float(f"{number:.15g}") == number else precision
    mantissa, power = f"{abs(number):.{shown - 1}e}".split("e")
    digits, exponent = mantissa.replace(".", "").rstrip("0"), int(power)
    if 0 <= exponent < precision:
        text = f"{digits[: exponent + 1].ljust(exponent + 1, '0')}.{digits[exponent + 1 :]}"
    elif exponent < 0 and len(digits) - exponent - 1 <= precision:
        text = "." + "0" * (-exponent - 1) + digits
    else:
        text = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"{letter}{exponent:+03d}"
    return ("-" if number < 0 else " ") + text.rstrip(".")


def value(digits: str) -> float:
    return float(digits) if digits.strip("+-.") else 0.0


def read(text: str) -> float | None:
    """The number that an answer or an item of DATA spells. Nothing at all spells 0."""
    packed = "".join(text.split()) or "0"
    return value(packed) if _SIGNED.fullmatch(packed) and math.isfinite(value(packed)) else None


def leading(text: str) -> float:
    """The number that the text starts with, or 0."""
    match = _SIGNED.match("".join(text.split()))
    return finite(value(match[0])) if match else 0.0


def finite(number: float) -> float:
    if math.isfinite(number):
        return number
    raise BasicError("the number is beyond 1.8E+308", kind=Fault.OVERFLOW)
