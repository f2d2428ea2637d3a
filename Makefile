PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint score pictures bench jit

run: .venv/.run
	@$(BIN)/minibasic

test: .venv/.dev
	$(BIN)/pytest -q -n auto

score: .venv/.run
	@$(BIN)/minibasic score

pictures: .venv/.dev
	PYTHONPATH=tests $(BIN)/python docs/pictures.py

bench: .venv/.dev
	@$(BIN)/python benchmarks/run.py
	@$(BIN)/python benchmarks/console.py

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Setting up leaves stdin and stdout alone, so that `make -s run < trace.in` is exact.
$(BIN)/python:
	@$(PYTHON) -m venv .venv </dev/null >&2

.venv/.run: pyproject.toml | $(BIN)/python
	@$(BIN)/pip install -q --disable-pip-version-check -e . </dev/null >&2
	@$(BIN)/python -m compileall -q minibasic >&2
	@touch $@

jit: .venv/.dev
	@$(BIN)/pip install -q --disable-pip-version-check -e '.[jit]' </dev/null >&2

.venv/.dev: pyproject.toml | $(BIN)/python
	@$(BIN)/pip install -q --disable-pip-version-check -e '.[dev]' </dev/null >&2
	@$(BIN)/python -m compileall -q minibasic >&2
	@touch $@ .venv/.run
