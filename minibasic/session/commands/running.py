"""The commands that start and resume a run."""

from minibasic.session import runs
from minibasic.session.context import Command, Context, Role
from minibasic.session.tasks import Task


def _run(context: Context, argument: str) -> Task[None]:
    runs.prepare(context, argument)
    yield from runs.carry_on(context)


def _cont(context: Context, argument: str) -> Task[None]:
    context.workspace.paused_machine()
    yield from runs.carry_on(context)


COMMANDS = (
    Command(
        "RUN [start]",
        "Runs the program. In classic a line may follow, and in basick the input.",
        _run,
        role=Role.RUNS,
    ),
    Command("CONT", "Resumes a paused run.", _cont),
)
