PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint score pictures bench jit venv dev-venv

run: venv
	@$(BIN)/minibasic

test: dev-venv
	$(BIN)/pytest -q -n auto

score: venv
	@$(BIN)/minibasic score

pictures: dev-venv
	PYTHONPATH=tests $(BIN)/python docs/pictures.py

bench: dev-venv
	@$(BIN)/python benchmarks/run.py
	@$(BIN)/python benchmarks/waiting.py
	@$(BIN)/python benchmarks/console.py

lint: dev-venv
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

jit: dev-venv
	$(BIN)/pip install -q --disable-pip-version-check -e '.[jit]'

venv:
	@sh scripts/set-up.sh run '$(PYTHON)'

dev-venv:
	@sh scripts/set-up.sh dev '$(PYTHON)'
