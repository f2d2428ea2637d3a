"""The pixels of a graphics mode, and the palette that colours them."""

from minibasic.devices.picture.modes import Colour, Mode


class Picture:
    def __init__(self, mode: Mode) -> None:
        self.mode = mode
        self.width, self.height = mode.width, mode.height
        self.palette = list(mode.palette)
        self.pixels = self.shown = bytearray(self.width * self.height)

    def shown_pixels(self) -> bytes:
        """An index of `colours` for each pixel of the visible page, row by row."""
        return bytes(self.shown)

    def colours(self) -> list[Colour]:
        return [self.mode.hues[hue] for hue in self.palette]
