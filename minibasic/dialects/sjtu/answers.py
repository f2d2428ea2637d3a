"""How INPUT and INPUTS ask for their answers."""

from minibasic.devices.port import Dialogue, Port, ask
from minibasic.dialects import int32
from minibasic.language.errors import BasicError, Fault, quoted
from minibasic.language.nodes import Input
from minibasic.language.values import check_length

PROMPT = " ? "


def read_integer(node: Input, port: Port) -> Dialogue:
    while True:
        answer = (yield from ask(node.prompt)).strip()
        digits = answer[1:] if answer.startswith(("+", "-")) else answer
        if not (digits.isascii() and digits.isdigit()):
            cause = f"{quoted(answer)} is not an integer"
        elif (value := int32.read(answer)) is None:
            cause = f"{quoted(answer)} is outside {int32.RANGE}"
        else:
            port.store(node.places[0], value)
            return
        port.complain(BasicError(cause, kind=Fault.INVALID_NUMBER))


def read_text(node: Input, port: Port) -> Dialogue:
    answer = yield from ask(node.prompt)
    check_length(len(answer))
    port.store(node.places[0], answer)
