"""Lists of values with commas between them, as DATA holds them and INPUT asks for them."""

import re

from minibasic.devices.port import Port
from minibasic.dialects.microsoft import numbers
from minibasic.language.dialogue import Dialogue, ask
from minibasic.language.nodes import Datum, Place
from minibasic.language.values import Value

_ITEM = re.compile(r'\s*(?:"(?P<quoted>[^"]*)"?[^,]*|(?P<bare>[^,]*))(?P<comma>,?)')


def split(text: str) -> list[Datum]:
    items = []
    for match in _ITEM.finditer(text):
        if match["quoted"] is not None:
            items.append(Datum(match["quoted"], None))
        else:
            items.append(Datum(match["bare"].rstrip(), numbers.read(match["bare"])))
        if not match["comma"]:
            break
    return items


def read_answers(prompt: str, port: Port, *places: Place) -> Dialogue:
    values: list[Value] = []
    while len(values) < len(places):
        items = split((yield from ask("?? " if values else prompt)))
        unfilled = places[len(values) :]
        for place, item in zip(unfilled, items, strict=False):
            values.append(item.text if "$" in place.name else item.number)
        if None in values:
            port.devices.screen.write("?REDO FROM START\n")
            values = []
        elif len(items) > len(unfilled):
            port.devices.screen.write("?EXTRA IGNORED\n")
    for place, value in zip(places, values, strict=True):
        port.store(place, value)
