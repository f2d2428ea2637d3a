"""A harmless stand-in for a PC's memory and ports, true at the addresses that listings read."""

from minibasic.devices.clock import DAY, Clock
from minibasic.devices.keyboard import Keyboard
from minibasic.devices.monitor import ROWS, Monitor

DATA_SEGMENT = 0x13AD  # where BASIC's own variables would be
_SIZE = 1 << 20
_TEXT_SCREENS = (0xB8000, 0xB0000)  # of a colour adapter and a monochrome one
_KEYS_HEAD, _KEYS_TAIL = 0x41A, 0x41C
_WIDTH, _CURSOR, _TICKS = 0x44A, 0x450, 0x46C
_TICKS_A_SECOND = 18.2065
_AT_START = {
    0x410: 0x21,  # the equipment: a disk drive, and a colour adapter with 80 columns
    0x411: 0x40,  # one printer
    0x413: 0x80,  # 640 KB
    0x414: 0x02,
    0x449: 3,  # the video mode
    0x463: 0xD4,  # the colour adapter's port
    0x464: 0x03,
    0xFFFFE: 0xFF,  # the model: an IBM PC
}
_DISPLAY_STATUS = (0x3DA, 0x3BA)


class Memory:
    def __init__(self, monitor: Monitor, keyboard: Keyboard, clock: Clock) -> None:
        self._monitor = monitor
        self._keyboard = keyboard
        self._clock = clock
        self._bytes = dict(_AT_START)
        self._ports: dict[int, int] = {}

    def peek(self, address: int) -> int:
        address, monitor = address % _SIZE, self._monitor
        if cell := self._cell(address):
            row, column, is_attribute = cell
            if is_attribute:
                return monitor.attributes[row][column]
            return min(ord(monitor.characters[row][column]), 255)
        if _TICKS <= address < _TICKS + 4:
            ticks = int(self._clock.now() % DAY * _TICKS_A_SECOND)
            return ticks.to_bytes(4, "little")[address - _TICKS]
        live = {
            _KEYS_HEAD: 30,
            _KEYS_TAIL: 30 + 2 * min(len(self._keyboard.keys), 15),
            _WIDTH: monitor.width,
            _CURSOR: monitor.column - 1,
            _CURSOR + 1: monitor.row - 1,
        }
        return live.get(address, self._bytes.get(address, 0))

    def poke(self, address: int, value: int) -> None:
        address %= _SIZE
        if cell := self._cell(address):
            row, column, is_attribute = cell
            monitor = self._monitor
            code = monitor.characters[row][column] if is_attribute else chr(value)
            monitor.address()
            monitor.stamp(
                row + 1,
                column + 1,
                code,
                value if is_attribute else monitor.attributes[row][column],
            )
        elif address in (_KEYS_HEAD, _KEYS_TAIL):  # the usual way to drop what was typed ahead
            self._keyboard.drop_keys()
        else:
            self._bytes[address] = value

    def read_port(self, port: int) -> int:
        if port in _DISPLAY_STATUS:  # the beam comes and goes, so that a wait for it ends
            self._ports[port] = self._ports.get(port, 0) ^ 0x09
        return self._ports.get(port, 0)

    def write_port(self, port: int, value: int) -> None:
        self._ports[port] = value

    def _cell(self, address: int) -> tuple[int, int, bool] | None:
        for start in _TEXT_SCREENS:
            if 0 <= address - start < 2 * ROWS * self._monitor.width:
                cell, is_attribute = divmod(address - start, 2)
                return *divmod(cell, self._monitor.width), bool(is_attribute)
        return None
