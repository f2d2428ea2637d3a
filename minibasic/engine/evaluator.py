"""The meaning of expressions, and of storing into a variable or an array."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from minibasic.devices.screen import Output
from minibasic.engine.linker import Program
from minibasic.engine.state import Function, Memory
from minibasic.language import limits, nodes
from minibasic.language.dialect import Dialect
from minibasic.language.errors import BasicError, Fault, did_you_mean
from minibasic.language.values import Array, Operator, Value, Wrapped

_COMMON_TYPES = (int, float, str)


class Evaluator:
    def __init__(self, program: Program, dialect: Dialect, memory: Memory, output: Output) -> None:
        self.program = program
        self.dialect = dialect
        self.memory = memory
        self.output = output
        self.wrapped = False  # has any arithmetic of this run wrapped around?
        self._arguments: dict[str, Value] = {}  # of the function being evaluated
        self._active: set[str] = set()
        self._calls = 0

    def value(self, node: nodes.Expression) -> Value:
        return _EVALUATORS[type(node)](self, node)

    def store(self, place: nodes.Place, value: Value) -> None:
        if isinstance(place, nodes.Variable):
            self.memory.assign(place.name, value)
        else:
            subscripts = [self.value(operand) for operand in place.operands]
            array, offset = self._locate(place, subscripts)
            self.memory.assign_element(place.name, array, offset, value)

    def lookup(self, name: str) -> Value:
        """What the name holds, or what the dialect says a new name holds."""
        held = self.memory.variables.get(name)
        return self.dialect.unset(name) if held is None else held

    def holds_strings(self, name: str) -> bool:
        return isinstance(self.dialect.unset(name), str)

    def index(self, value: Value) -> int:
        assert self.dialect.subscript, "only dialects with arrays parse subscripts"
        return int(self.dialect.subscript.meaning(value))

    def dimension(self, node: nodes.Dim) -> None:
        name = node.array.name
        bounds = tuple(self.index(self.value(bound)) for bound in node.array.operands)
        old = self.memory.variables.get(name)
        if old is None or self.dialect.redimensions:
            self._create(name, bounds).declaration = node
        # In standard BASIC a DIM only declares, so passing the same one again is harmless.
        elif old.declaration is not node or old.bounds != bounds:
            raise BasicError(f"the array {name}) already exists", kind=Fault.REDIMENSIONED)

    def define(self, node: nodes.Define) -> None:
        self.memory.assign(node.name, Function(node.parameters, node.body))

    def _literal(self, node: nodes.Literal) -> Value:
        return node.value

    def _variable(self, node: nodes.Variable) -> Value:
        name = node.name
        value = (self._arguments if name in self._arguments else self.memory.variables).get(name)
        if type(value) in _COMMON_TYPES:
            return value
        value = self.lookup(name)
        if value is None:
            hint = did_you_mean(name, self.memory.variables)
            raise BasicError(f"{name} has no value yet", node.span, Fault.UNDEFINED_VARIABLE, hint)
        if isinstance(value, (Array, Operator)):
            what = "an array" if isinstance(value, Array) else "a function"
            raise BasicError(f"{name} is {what}, not a number", node.span, Fault.TYPE_MISMATCH)
        return value

    def _apply(self, node: nodes.Apply) -> Value:
        operator, operands, span = node
        try:
            if len(operands) == 2 and not operator.needs:  # the commonest, and quicker this way
                left, right = operands
                first = _EVALUATORS[type(left)](self, left)
                return operator.meaning(first, _EVALUATORS[type(right)](self, right))
            values = [self.value(operand) for operand in operands]
            if operator.needs:
                values.insert(
                    0, self.output.column if operator.needs == "column" else self.memory.random
                )
            return operator.meaning(*values)
        except Wrapped as wrapped:
            self.wrapped = True
            return wrapped.value
        except BasicError as error:
            raise error.at(span) from None

    def _element(self, node: nodes.Element) -> Value:
        held = self.lookup(node.name)
        if isinstance(held, Operator):
            return self._apply(nodes.Apply(held, node.operands, node.span))
        array, offset = self._locate(node, [self.value(operand) for operand in node.operands])
        return array.cells[offset]

    def _locate(self, node: nodes.Element, subscripts: list[Value]) -> tuple[Array, int]:
        try:
            array = self.memory.variables.get(node.name)
            if not isinstance(array, Array):
                array = self._undeclared_array(node)
            if self.dialect.forgives_rounding and len(subscripts) == len(array.bounds):
                pairs = zip(subscripts, array.bounds, strict=True)
                subscripts = [
                    bound if bound < value < bound + 1 else value for value, bound in pairs
                ]
            return array, array.offset([self.index(subscript) for subscript in subscripts])
        except BasicError as error:
            raise error.at(node.span) from None

    def _undeclared_array(self, node: nodes.Element) -> Array:
        if self.dialect.default_bound is None:
            cause = f"{node.name} is not an array"
            raise BasicError(cause, kind=Fault.TYPE_MISMATCH, hint="dim makes an array")
        declared = self._declared(node.name)
        if isinstance(declared, Array):
            return declared
        return self._create(node.name, (self.dialect.default_bound,) * len(node.operands))

    def _create(self, name: str, bounds: tuple[int, ...]) -> Array:
        blank = "" if self.holds_strings(name) else 0.0
        array = Array(self.memory.lowest_subscript, bounds, blank)
        self.memory.assign(name, array)
        return array

    def _declared(self, name: str) -> Value:
        """Standard BASIC honours a DIM or DEF even if the run has jumped over it."""
        if declaration := self.program.declarations.get(name):
            if isinstance(declaration.statement, nodes.Dim):
                try:
                    self.dimension(declaration.statement)
                except BasicError as error:
                    raise error.at(declaration.statement.span).on(declaration.line) from None
            elif isinstance(declaration.statement, nodes.Define):
                self.define(declaration.statement)
        return self.memory.variables.get(name)

    def _invoke(self, node: nodes.Invoke) -> Value:
        name = node.name
        function = self.memory.variables.get(name) or self._declared(name)
        if function is None:
            raise BasicError(f"{name} has no DEF", node.span, Fault.UNDEFINED_FUNCTION)
        arguments = [self.value(operand) for operand in node.operands]
        self._check_call(node, function, arguments)
        outer, self._arguments = (
            self._arguments,
            dict(zip(function.parameters, arguments, strict=True)),
        )
        self._active.add(name)
        try:
            return self.value(function.body)
        except BasicError as error:
            error.span = node.span  # the body is on another line than the one being reported
            raise
        finally:
            self._active.remove(name)
            self._arguments = outer

    def _check_call(self, node: nodes.Invoke, function: Function, arguments: list[Value]) -> None:
        name, parameters = node.name, function.parameters
        if len(arguments) != len(parameters):
            raise BasicError(f"{name} takes {len(parameters)} argument(s)", node.span)
        for parameter, argument in zip(parameters, arguments, strict=True):
            if type(argument) is not type(self.dialect.unset(parameter)):
                cause = f"the argument for {parameter} of {name} has the wrong type"
                raise BasicError(cause, node.span, Fault.TYPE_MISMATCH)
        if name in self._active:
            raise BasicError(f"{name} calls itself without end", node.span, Fault.TOO_BIG)
        self._calls = self._calls + 1 if self._active else 0
        if self._calls > limits.FUNCTION_CALLS:
            cause = f"one call leads to more than {limits.FUNCTION_CALLS:,} others"
            raise BasicError(cause, node.span, Fault.TOO_BIG)


_EVALUATORS: dict[type, Callable[[Evaluator, Any], Value]] = {
    nodes.Literal: Evaluator._literal,
    nodes.Variable: Evaluator._variable,
    nodes.Apply: Evaluator._apply,
    nodes.Element: Evaluator._element,
    nodes.Invoke: Evaluator._invoke,
}
