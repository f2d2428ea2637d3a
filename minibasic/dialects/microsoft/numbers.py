"""Numbers as classic BASIC reads and writes them."""

import math
import re

from minibasic.language.errors import BasicError, Fault
from minibasic.language.values import Value

DIGITS = 9
UNSIGNED = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?"
_SIGNED = re.compile(rf"[-+]?{UNSIGNED}")


def show(value: Value) -> str:
    return value if type(value) is str else spell(value) + " "


def spell(number: float) -> str:
    """With a blank or a minus in front, and an exponent only if nine digits cannot hold it."""
    if number.is_integer() and abs(number) < 1e9:
        return f"{int(number): d}"
    mantissa, power = f"{abs(number):.{DIGITS - 1}e}".split("e")
    digits, exponent = mantissa.replace(".", "").rstrip("0"), int(power)
    if 0 <= exponent < DIGITS:
        text = f"{digits[: exponent + 1].ljust(exponent + 1, '0')}.{digits[exponent + 1 :]}"
    elif exponent < 0 and len(digits) - exponent - 1 <= DIGITS:
        text = "." + "0" * (-exponent - 1) + digits
    else:
        text = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"E{exponent:+03d}"
    return ("-" if number < 0 else " ") + text.rstrip(".")


def read(text: str) -> float | None:
    """The number that an answer or an item of DATA spells. Nothing at all spells 0."""
    packed = "".join(text.split()) or "0"
    return float(packed) if _SIGNED.fullmatch(packed) and math.isfinite(float(packed)) else None


def leading(text: str) -> float:
    """The number that the text starts with, or 0."""
    match = _SIGNED.match("".join(text.split()))
    return finite(float(match[0])) if match else 0.0


def finite(number: float) -> float:
    if math.isfinite(number):
        return number
    raise BasicError("the number is beyond 1.8E+308", kind=Fault.OVERFLOW)
