"""Gives a waiting statement what it has asked for: a line, keys, consent, time or a program."""

from time import monotonic, sleep

from minibasic.devices import code_page
from minibasic.engine.machine import Machine, Phase
from minibasic.language.dialogue import Chain, Confirm, Keys, Quit, Sleep
from minibasic.session.context import Context
from minibasic.session.tasks import Ask, Task, Want, consent

_NAP_SECONDS = 0.01


def serve(context: Context, machine: Machine) -> Task[str | None]:
    match request := machine.walker.request:
        case str(prompt):
            return (yield from _answer(context, prompt))
        case Confirm(question):
            return "y" if not context.front.interactive or (yield from consent(question)) else None
        case Keys():
            typed = yield Ask(Want.ANSWER, "")
            context.devices.keyboard.type_line(typed and code_page.encoded(typed.text))
        case Sleep(seconds):
            until = monotonic() + seconds
            while (left := until - monotonic()) > 0:
                sleep(min(left, _NAP_SECONDS))
                yield None
        case Chain():
            from minibasic.session.chaining import chain  # which few runs need

            chain(context, machine, request)
        case Quit():
            machine.break_off()
            machine.phase, context.finished = Phase.ENDED, True
    return None


def _answer(context: Context, prompt: str) -> Task[str | None]:
    typed = yield Ask(Want.ANSWER, prompt)
    if typed is None:
        return None
    front = context.front
    if typed.guess:
        front.warn(f"this answer is not UTF-8, so it was read as {typed.guess}; see --encoding")
    shown = front.echoes_typing and typed.origin is None
    if not shown and (front.interactive or context.workspace.dialect.running.echoes_answers):
        context.screen.write_line(typed.text)
    context.screen.column = 0
    return typed.text
