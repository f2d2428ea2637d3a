import tomllib

import pytest
from packaging.requirements import Requirement
from support.helpers import ROOT


@pytest.mark.parametrize(
    ("system", "machine", "has_a_wheel"),
    [
        ("darwin", "x86_64", False),
        ("darwin", "arm64", True),
        ("linux", "x86_64", True),
        ("win32", "AMD64", True),
    ],
)
def test_the_jit_extra_asks_for_llvmlite_only_where_it_has_a_wheel(system, machine, has_a_wheel):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (needed,) = map(Requirement, project["optional-dependencies"]["jit"])
    assert (
        needed.marker.evaluate({"sys_platform": system, "platform_machine": machine}) == has_a_wheel
    )
