"""Times whole processes in turn, checks what they print, and writes a table.

usage: run.py [WORD ...]    to run only the workloads whose names contain one of the words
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

from workloads import WORKLOADS, Programs, Workload

ROUNDS = 5
LONG_RUN = 5  # seconds, after which one round is enough
GIVE_UP = 90  # seconds
SEARCH_PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])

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
    slow: bool = False


def ours(*prefix: str) -> Callable[[Workload, Programs, Path], list[str]]:
    def prepare(workload: Workload, programs: Programs, stem: Path) -> list[str]:
        stem.write_text(programs.ours)
        return [*prefix, "--mode", workload.mode, str(stem)]

    return prepare


def peer(name: str, adapt: Callable[[str], str], *flags: str, slow: bool = False) -> Runner:
    def prepare(_: Workload, programs: Programs, stem: Path) -> list[str] | None:
        if (text := programs.special.get(name, programs.portable)) is None:
            return None
        stem.with_suffix(".bas").write_text(adapt(text))
        return [*flags, str(stem.with_suffix(".bas"))]

    return Runner(name, name, prepare, slow)


def for_yabasic(text: str) -> str:
    text = re.sub(r"IF (.*) THEN (?=[0-9])", r"IF \1 GOTO ", text.replace("%", ""))
    return re.sub(r"IF (.*) THEN ", r"IF (\1) ", text)


def for_microsoft(text: str) -> str:
    return text.replace("%", "").replace("found", "f").upper()


def compiled(_: Workload, programs: Programs, stem: Path) -> list[str] | None:
    if not (text := programs.special.get("gcc -O2")):
        return None
    subprocess.run(["gcc", "-O2", "-xc", "-o", stem, "-"], input=text, text=True, check=True)
    return [str(stem)]


RUNNERS = [
    Runner("walker", "minibasic", ours("--engine", "walker")),
    Runner("default", Path(sys.executable).name, ours("-c", WITHOUT_JIT)),
    *([Runner("jit", "minibasic", ours())] if find_spec("llvmlite") else []),
    peer("yabasic", for_yabasic),
    peer("brandy", lambda text: "0 *SPOOL /dev/stdout\n" + text, "-quit"),
    peer("bwbasic", for_microsoft, slow=True),
    peer("pcbasic", for_microsoft, "-n", "-q", slow=True),
    *([Runner("gcc -O2", "env", compiled)] if shutil.which("gcc") else []),
]


def measure(command: list[str], expected: str, folder: Path) -> tuple[float, float]:
    """Seconds and peak megabytes. A wrong answer ends the benchmark."""
    unset = ("PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    done = subprocess.run(
        [sys.executable, "-IS", "-c", MEASURE, folder / "result", str(GIVE_UP), *command],
        input="",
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
                commands[runner.name] = [path, *arguments]
        results: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
        for _ in range(ROUNDS):
            for runner_name, runs in results.items():
                if not (runs and runs[0][0] > LONG_RUN):
                    runs.append(measure(commands[runner_name], programs.expected, folder))
    return {
        name: (statistics.median(run[0] for run in runs), max(run[1] for run in runs))
        for name, runs in results.items()
    }


def row(
    title: str,
    names: list[str],
    results: dict[str, tuple[float, float]],
    ratios: list[tuple[str, str]],
) -> str:
    seconds = {name: result[0] for name, result in results.items()}
    if peers := [seconds[name] for name in ("yabasic", "brandy") if name in seconds]:
        seconds["best peer"] = min(peers)
    cells = [
        f"{seconds[name]:.{2 if seconds[name] > 0.1 else 3}f}" if name in seconds else ""
        for name in names
    ]
    cells = [f"> {GIVE_UP}" if cell and float(cell) >= GIVE_UP else cell for cell in cells]
    seconds = {name: time for name, time in seconds.items() if time < GIVE_UP}
    cells += [
        f"{seconds[a] / seconds[b]:.2f}" if {a, b} <= seconds.keys() else "" for a, b in ratios
    ]
    memory = " / ".join(f"{results[name][1]:.0f}" for name in ("default", "jit") if name in results)
    return f"| {' | '.join([title, *cells, memory])} |"


def table(
    entries: list[tuple[Workload, int]], runners: list[Runner], ratios: list[tuple[str, str]]
) -> None:
    names = [runner.name for runner in runners]
    headings = ["Workload", *names, *(f"{a} / {b}" for a, b in ratios), "MB"]
    print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for workload, size in entries:
        able = [runner for runner in runners if not workload.only or runner.name in workload.only]
        print(row(workload.name, names, race(workload, size, able), ratios), flush=True)


def main(words: list[str]) -> None:
    chosen = [each for each in WORKLOADS if not words or any(word in each.name for word in words)]
    fast = [runner for runner in RUNNERS if not runner.slow]
    ratios = [("walker", "default"), ("default", "yabasic"), ("jit", "best peer")]
    table([(each, each.size) for each in chosen], fast, ratios)
    slow = [runner for runner in RUNNERS if runner.slow or runner.name == "default"]
    small = [(each, each.small_size) for each in chosen if each.small_size]
    table(small, slow, [("bwbasic", "default"), ("pcbasic", "default")])


if __name__ == "__main__":
    main(sys.argv[1:])
