PYTHON ?= python3
BIN := .venv/bin
PORT ?=
PYTEST = $(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder
ONLY ?=
unexport PYTHONDONTWRITEBYTECODE  # the tests start many processes, and each would compile everything

.PHONY: demo test test-all test-lowest lint bench pins

demo: .venv/installed  ## The examples, a web server and a worker, on loopback
	PDD_HOME="$${PDD_HOME:-$(CURDIR)/.demo}" $(BIN)/pdd serve --demo $(if $(PORT),--port $(PORT))

test: .venv/installed-dev  ## The quick tests, on SQLite, or on PostgreSQL with DATABASE_URL
	$(PYTEST) -m "$(or $(ONLY),not slow)"

test-all: test  ## Also the browser, the crawls, the servers that are killed, and LibreOffice
	$(PYTEST) -m slow

test-lowest:  ## The quick tests, on the lowest declared version of each dependency
	$(PYTHON) -m venv --clear .venv/lowest
	$(PYTHON) -m tests.lowest > .venv/lowest/constraints.txt
	.venv/lowest/bin/pip install --quiet -c .venv/lowest/constraints.txt -e '.[dev]'
	.venv/lowest/bin/pytest -n auto --maxprocesses 4 --dist loadfile -m "not slow"

lint: export PDD_HOME = $(CURDIR)/.venv/lint-home
lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint templates --check --quiet
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

bench: .venv/installed-dev  ## Needs PostgreSQL, Redis and LibreOffice; docs/benchmarks.md
	$(BIN)/python -m benchmarks.calculation
	$(BIN)/python -m benchmarks.estimates
	$(BIN)/python -m benchmarks.readings
	$(BIN)/python -m benchmarks.monitoring
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.periods
	$(BIN)/python -m benchmarks.portfolio
	$(BIN)/python -m benchmarks.team

pins: .venv/installed-dev  ## After upgrading packages in .venv
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@ .venv/installed
