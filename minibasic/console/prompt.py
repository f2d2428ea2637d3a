"""The prompt: reads lines with prompt_toolkit and serves the session between them."""

from prompt_toolkit import PromptSession
from prompt_toolkit.lexers import PygmentsLexer

from minibasic import pipe
from minibasic.console.lexers import BasicLexer
from minibasic.session.session import Session, State
from minibasic.session.tasks import Typed


def main(session: Session) -> int:
    front = pipe.Pipe(explains=True)
    session.context.show_on(front)
    lines: PromptSession[str] = PromptSession(lexer=PygmentsLexer(BasicLexer))
    while (state := session.state) is not State.FINISHED:
        try:
            if state is State.BUSY:
                pipe._work(session)
            else:
                session.submit(Typed(lines.prompt(session.ask.prompt if session.ask else "> ")))
        except KeyboardInterrupt:
            session.interrupt()
        except EOFError:
            session.submit(None)
    return 0
