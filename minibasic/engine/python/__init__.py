"""The back end that compiles a plan to a Python function."""

from minibasic.engine.compiler.tier import BackEnd
from minibasic.engine.python.code import PythonCode

BACK_END = BackEnd(
    accepts=lambda step: True,
    compile=PythonCode,
    break_even=lambda plan: 2 + len(plan.assumptions) / 8,
)
