PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test screens fuzz lint bench pictures
demo: .venv/.with-base
	@$(BIN)/kapacita demo

# Many tests start the command, which would compile itself each time where Python writes no bytecode.
test: .venv/.with-dev
	$(BIN)/python -m compileall -q src
	$(BIN)/pytest -n auto $(PYTEST_ARGS)

# The console in Chromium, which `test` leaves out.
screens: .venv/.with-dev
	$(BIN)/pytest tests/screens $(PYTEST_ARGS)

# The HTTP API against its own OpenAPI, which `test` leaves out too.
fuzz: .venv/.with-dev
	$(BIN)/pytest tests/fuzzing $(PYTEST_ARGS)

lint: .venv/.with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src
	$(BIN)/lint-imports

bench: .venv/.with-bench
	$(BIN)/python -m benchmarks $(BENCH_ARGS)

pictures: .venv/.with-dev
	$(BIN)/python scripts/pictures.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Kapacita needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.with-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.$(if $(filter base,$*),,[$*])'
	@touch $@
