import pytest
from support.helpers import ROOT, command

TRACES = sorted((ROOT / "traces").glob("*.in"))


@pytest.mark.parametrize("trace", TRACES, ids=lambda path: path.stem)
def test_trace_gives_its_expected_output(trace):
    done = command(stdin=trace.read_bytes())
    assert done.stdout == trace.with_suffix(".out").read_bytes().decode()
    assert done.returncode == 0
