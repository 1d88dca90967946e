PYTHON ?= python3
BIN := .venv/bin
KERNEL := $(wildcard satcore/kernel/*.cpp satcore/kernel/*.hpp)
INPUTS := pyproject.toml CMakeLists.txt $(KERNEL)
# An editable install leaves this undone, and start-up would pay for it where caching is off.
COMPILE := $(BIN)/python -m compileall -q satcore scheduler tui

.PHONY: demo test lint format exports screenshot crosscheck fuzz benchmark

demo: .venv/installed
	@mkdir -p build
	$(BIN)/matchday solve leagues/professional.toml --time-limit 10 -o build/professional.xlsx

test: .venv/installed-test
	$(BIN)/pytest -q -rs -n auto

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(KERNEL) tests/satcore/*.?pp
	ls satcore/kernel/*.cpp | xargs -P 2 -I {} $(BIN)/clang-tidy --quiet {} -- -std=c++20 \
		-isystem "$$($(BIN)/python -c 'import nanobind; print(nanobind.include_dir())')" \
		-isystem "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')"

format: .venv/installed-dev
	$(BIN)/ruff check --fix --quiet .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(KERNEL) tests/satcore/*.?pp

exports: .venv/installed
	$(BIN)/python exports/regenerate.py

screenshot: .venv/installed
	$(BIN)/python docs/screenshot.py

crosscheck: .venv/installed-test
	$(BIN)/python -m tests.crosscheck.many 500

fuzz: .venv/installed-test
	$(BIN)/python -m tests.fuzz.run

benchmark: .venv/installed-dev
	$(BIN)/python -m benchmarks.generate build/generated
	$(BIN)/python -m benchmarks.compare first build/generated --output build/benchmark

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: $(INPUTS) | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	$(COMPILE)
	@touch $@

.venv/installed-test: $(INPUTS) | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[test]"
	$(COMPILE)
	@touch .venv/installed $@

.venv/installed-dev: $(INPUTS) | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	$(COMPILE)
	@touch .venv/installed .venv/installed-test $@
