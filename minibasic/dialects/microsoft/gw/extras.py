"""The part of a run's state that only GW-BASIC has. BACK restores it with the rest."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from minibasic.devices.memory import DATA_SEGMENT
from minibasic.devices.port import Port
from minibasic.language.errors import BasicError
from minibasic.language.nodes import Place


class Field(NamedTuple):
    """A variable that FIELD has laid over a file's record."""

    place: Place
    file_number: int
    offset: int
    text: str  # the very string that the variable was last given


class Extras(NamedTuple):
    handler: int | None = None  # where ON ERROR leads
    failed_at: int | None = None  # while the handler runs
    error: BasicError | None = None  # that it is handling
    error_number: int = 0
    error_line: int = 0
    common: frozenset[str] = frozenset()  # the names that CHAIN passes on
    fields: Mapping[tuple[object, ...], Field] = {}  # by name and subscripts
    segment: int = DATA_SEGMENT


def extras_of(port: Port) -> Extras:
    extras: Extras = port.state.extras
    return extras


def change(port: Port, **fields: Any) -> None:
    port.state.extras = extras_of(port)._replace(**fields)
