"""Times whole processes in turn, checks what they print, and writes a table.

usage: run.py [WORD ...]    to run only the workloads whose names contain one of the words

COURSE_DEMO may name the course's Basic-Demo-64bit, to race against that too.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from workloads import EDITIONS, LISTINGS, WORKLOADS, Programs, Workload

ROUNDS = 3
LONG_RUN = 3  # seconds, after which one round is enough
GIVE_UP = 90  # seconds
SEARCH_PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])

_OUR_NAMES = ("walker", "default", "jit")

# A process inherits its parent's peak memory, so a small one has to do the starting.
MEASURE = """
import os, resource, sys, time
resource.setrlimit(resource.RLIMIT_CPU, (int(sys.argv[2]),) * 2)
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[3], sys.argv[3:], os.environ), 0)
open(sys.argv[1], "w").write(f"{time.perf_counter() - start} {usage.ru_maxrss} {status}")
"""
# The command as it is where the extra is not installed.
WITHOUT_JIT = (
    "import sys; sys.modules['llvmlite'] = None; from minibasic.cli import main; sys.exit(main())"
)


@dataclass
class Runner:
    name: str
    needs: str  # a command
    prepare: Callable[[Workload, Programs, Path], list[str] | None]  # to the command's arguments
    types_it_in: bool = False  # the last argument is a file for its standard input


def ours(*prefix: str) -> Callable[[Workload, Programs, Path], list[str]]:
    def prepare(workload: Workload, programs: Programs, stem: Path) -> list[str]:
        stem.write_text(programs.ours)
        return [*prefix, "--mode", workload.mode, str(stem)]

    return prepare


def peer(name: str, adapt: Callable[[str], str], *flags: str) -> Runner:
    def prepare(_: Workload, programs: Programs, stem: Path) -> list[str] | None:
        if (text := programs.special.get(name, programs.portable)) is None:
            return None
        stem.with_suffix(".bas").write_text(adapt(text))
        return [*flags, str(stem.with_suffix(".bas"))]

    return Runner(name, name, prepare)


def for_yabasic(text: str) -> str:
    text = re.sub(r"IF (.*) THEN (?=[0-9])", r"IF \1 GOTO ", text.replace("%", ""))
    return re.sub(r"IF (.*) THEN ", r"IF (\1) ", text)


def typed_in(workload: Workload, programs: Programs, stem: Path) -> list[str] | None:
    if workload.mode != "minimal" or not programs.portable:
        return None
    stem.write_text(programs.ours + "RUN\nQUIT\n")
    return [str(stem)]


def compiled(_: Workload, programs: Programs, stem: Path) -> list[str] | None:
    if not (text := programs.special.get("gcc -O2")):
        return None
    subprocess.run(["gcc", "-O2", "-xc", "-o", stem, "-"], input=text, text=True, check=True)
    return [str(stem)]


WALKER = Runner("walker", "minibasic", ours("--engine", "walker"))
DEFAULT = Runner("default", Path(sys.executable).name, ours("-c", WITHOUT_JIT))
OURS = [DEFAULT, *([Runner("jit", "minibasic", ours())] if find_spec("llvmlite") else [])]
DEMO = Runner("demo", os.environ.get("COURSE_DEMO", "Basic-Demo-64bit"), typed_in, True)
PCBASIC = peer("pcbasic", str, "-n", "-q")
FAST_PEERS = [
    peer("yabasic", for_yabasic),
    peer("brandy", lambda text: "0 *SPOOL /dev/stdout\n" + text, "-quit"),
    DEMO,
    *([Runner("gcc -O2", "env", compiled)] if shutil.which("gcc") else []),
]


def measure(command: list[str], typed: str, expected: str, folder: Path) -> tuple[float, float]:
    """Seconds and peak megabytes. A wrong answer ends the benchmark."""
    unset = ("PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    done = subprocess.run(
        [sys.executable, "-IS", "-c", MEASURE, folder / "result", str(GIVE_UP), *command],
        input=typed,
        capture_output=True,
        text=True,
        env={**environment, "SDL_VIDEODRIVER": "dummy"},
    )
    seconds, memory, status = map(float, (folder / "result").read_text().split())
    if seconds >= GIVE_UP:
        return seconds, 0
    # Banners and prompts are not answers.
    numbers = re.findall(r"^ *([0-9]+)(?:\.0)? *$", done.stdout, re.MULTILINE)
    if status or " ".join(numbers) != expected:
        sys.exit(f"{command} printed {done.stdout[-200:]!r} {done.stderr[-200:]!r}")
    return seconds, memory / (2**20 if sys.platform == "darwin" else 2**10)


def race(workload: Workload, size: int, runners: list[Runner]) -> dict[str, tuple[float, float]]:
    programs = workload.make(size)
    with tempfile.TemporaryDirectory() as name:
        folder, commands = Path(name), {}
        for number, runner in enumerate(runners):
            path = shutil.which(runner.needs, path=SEARCH_PATH)
            if path and (arguments := runner.prepare(workload, programs, folder / f"p{number}")):
                typed = Path(arguments.pop()).read_text() if runner.types_it_in else ""
                commands[runner.name] = [path, *arguments], typed
        results: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
        for _ in range(ROUNDS):
            for runner_name, runs in results.items():
                if not (runs and runs[0][0] > LONG_RUN):
                    runs.append(measure(*commands[runner_name], programs.expected, folder))
    return {
        name: (statistics.median(run[0] for run in runs), max(run[1] for run in runs))
        for name, runs in results.items()
    }


def figure(number: float | None) -> str:
    """To two significant digits."""
    if number is None:
        return ""
    rounded = float(f"{number:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def ratio(seconds: dict[str, float], one: str, other: str) -> float | None:
    return seconds[one] / seconds[other] if {one, other} <= seconds.keys() else None


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_headings(*headings: str) -> None:
    print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")


def table(
    entries: list[tuple[Workload, int]], runners: list[Runner], ratios: list[tuple[str, str]]
) -> None:
    names = [runner.name for runner in runners]
    print_headings("Workload", *names, *(f"{a} / {b}" for a, b in ratios), "MB")
    for workload, size in entries:
        results = race(workload, size, runners)
        seconds = {name: time for name, (time, _) in results.items() if time < GIVE_UP}
        if peers := [seconds[name] for name in ("yabasic", "brandy") if name in seconds]:
            seconds["best peer"] = min(peers)
        print_row(
            workload.name,
            *(figure(seconds.get(name)) for name in names),
            *(figure(ratio(seconds, *pair)) for pair in ratios),
            " / ".join(figure(results[name][1]) for name in names if name in _OUR_NAMES),
        )


def listings_table(workloads: list[Workload]) -> None:
    """PC-BASIC would need hours, so it runs a small size, and its time is scaled up."""
    print_headings("Listing", *(it.name for it in OURS), "pcbasic, scaled", "pcbasic / default")
    for workload in workloads:
        seconds = {name: time for name, (time, _) in race(workload, workload.size, OURS).items()}
        if small := race(workload, workload.small_size, [PCBASIC]):
            start_up = race(WORKLOADS[-1], 1, [PCBASIC])["pcbasic"][0]
            scale = workload.make(workload.size).work / workload.make(workload.small_size).work
            seconds["pcbasic"] = (small["pcbasic"][0] - start_up) * scale
        times = [figure(seconds.get(runner.name)) for runner in (*OURS, PCBASIC)]
        print_row(workload.name, *times, figure(ratio(seconds, "pcbasic", "default")))


def main(words: list[str]) -> None:
    def chosen(workloads: list[Workload]) -> list[Workload]:
        return [it for it in workloads if not words or any(word in it.name for word in words)]

    ratios = [("default", "best peer"), ("default", "demo"), ("jit", "best peer")]
    table([(it, it.size) for it in chosen(WORKLOADS)], [*OURS, *FAST_PEERS], ratios)
    small = [(it, it.small_size) for it in chosen(WORKLOADS) if it.small_size]
    table(small, [WALKER, DEMO], [("walker", "demo")])
    table([(it, it.size) for it in chosen(EDITIONS)], OURS, [])
    listings_table(chosen(LISTINGS))


if __name__ == "__main__":
    main(sys.argv[1:])
