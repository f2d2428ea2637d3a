"""Where everything in the workbench sits."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from prompt_toolkit.filters import Condition
from prompt_toolkit.formatted_text import AnyFormattedText, StyleAndTextTuples
from prompt_toolkit.layout import (
    AnyContainer,
    CompletionsMenu,
    ConditionalContainer,
    Dimension,
    Float,
    FloatContainer,
    FormattedTextControl,
    HSplit,
    VSplit,
    Window,
)
from prompt_toolkit.mouse_events import MouseEvent, MouseEventType
from prompt_toolkit.widgets import Frame

from minibasic.frontends.terminal.workbench.pane import Pane


class Button(NamedTuple):
    key: str
    label: str
    action: Callable[[], None]

    def fragments(self, style: str = "class:button") -> StyleAndTextTuples:
        def on_mouse(event: MouseEvent) -> None:
            if event.event_type is MouseEventType.MOUSE_UP:
                self.action()

        key = (f"{style} bold", f" {self.key.title()}", on_mouse)
        return [key, (style, f" {self.label} ", on_mouse)]


def button_row(buttons: Sequence[Button]) -> StyleAndTextTuples:
    return [fragment for button in buttons for fragment in [*button.fragments(), ("", " ")]]


def arrange(
    panes: Sequence[Pane],
    is_active: Callable[[Pane], bool],
    buttons: Sequence[Button],
    command_box: AnyContainer,
    status: AnyFormattedText,
) -> HSplit:
    def framed(pane: Pane) -> HSplit:
        def title() -> StyleAndTextTuples:
            style = "class:active" if is_active(pane) else "class:frame.label"
            return [(style, f" {pane.title} ")]

        label = Window(FormattedTextControl(title), height=1, dont_extend_width=True)
        heading = VSplit([_rule("─", width=1), label, _rule("─")], height=1)
        return HSplit([heading, Window(pane)], width=_share(1))

    def side_by_side(left: Pane, right: Pane, joint: str, weight: int) -> VSplit:
        divider = HSplit([_rule(joint, height=1), _rule("│")], width=1)
        return VSplit([framed(left), divider, framed(right)], height=_share(weight))

    program, output, tree, variables = panes
    return HSplit(
        [
            side_by_side(program, output, "┬", weight=3),
            side_by_side(tree, variables, "┼", weight=2),
            _line(button_row(buttons)),
            command_box,
            _line(status, "class:status"),
        ]
    )


def with_overlays(
    body: AnyContainer, chooser: Pane, choosing: Condition, cancel: Button
) -> FloatContainer:
    keys = _line([("class:note", " Enter or a click opens   "), *cancel.fragments()])
    window = Window(
        chooser, width=Dimension(preferred=48, max=48), height=Dimension(max=12, preferred=12)
    )
    dialog = Frame(HSplit([window, keys]), lambda: chooser.title)
    menu = CompletionsMenu(max_height=8, scroll_offset=1)
    return FloatContainer(
        body,
        [Float(menu, xcursor=True, ycursor=True), Float(ConditionalContainer(dialog, choosing))],
    )


def _line(text: AnyFormattedText, style: str = "") -> Window:
    return Window(FormattedTextControl(text), height=1, style=style)


def _rule(character: str, width: int | None = None, height: int | None = None) -> Window:
    return Window(char=character, width=width, height=height, style="class:frame.border")


def _share(weight: int) -> Dimension:
    """With no preferred size, the weights alone share out the screen."""
    return Dimension(weight=weight, preferred=0)
