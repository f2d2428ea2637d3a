"""Microsoft's words for errors."""

from minibasic.language.errors import BasicError, Fault

_ERROR_NAMES = {
    Fault.DIVIDE_BY_ZERO: "DIVISION BY ZERO",
    Fault.MISSING_LINE: "UNDEF'D STATEMENT",
    Fault.UNDEFINED_FUNCTION: "UNDEF'D FUNCTION",
    Fault.REDIMENSIONED: "REDIM'D ARRAY",
    Fault.TOO_BIG: "OUT OF MEMORY",
    Fault.CANNOT_CONTINUE: "CAN'T CONTINUE",
}


def headline(error: BasicError) -> str:
    name = _ERROR_NAMES.get(error.kind, error.kind.name.replace("_", " "))
    return f"?{name} ERROR" + ("" if error.line_number is None else f" IN {error.line_number}")
