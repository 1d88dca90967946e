PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
KERNEL := $(wildcard satcore/kernel/*/*.?pp scheduler/kernel/*/*.?pp)
INPUTS := pyproject.toml CMakeLists.txt $(wildcard installing/*.py) $(KERNEL)
# An editable install leaves this undone, and start-up would pay for it where caching is off.
COMPILE := $(BIN)/python -m compileall -q satcore scheduler tui
TIDY := $(addprefix tidy-,$(sort $(subst /kernel/,-,$(patsubst %/,%,$(dir $(filter %.cpp,$(KERNEL)))))))
# For each function. Most of the default of 225,000 goes on further turns of the same loops.
ANALYSER_NODES := 20000

.PHONY: $(TIDY) types demo test lint format exports screenshot crosscheck fuzz benchmark windows

demo: .venv/installed
	@mkdir -p build
	$(BIN)/matchday solve leagues/professional.toml --time-limit 10 -o build/professional.xlsx

test: .venv/installed-test
	$(BIN)/pytest -q -rs -n auto --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(KERNEL) tests/*/*.cpp
	$(MAKE) -j 2 types $(TIDY)

types:
	$(BIN)/mypy

# A folder is one unit, so that its headers are parsed once. The analyser follows included sources
# only from a file that is called UnifiedSource.
$(TIDY): tidy-%:
	@mkdir -p build/tidy
	@printf '#include "%s"  // NOLINT\n' $(abspath $(wildcard $(subst -,/kernel/,$*)/*.cpp)) \
		> build/tidy/UnifiedSource-$*.cpp
	$(BIN)/clang-tidy --quiet build/tidy/UnifiedSource-$*.cpp -- -std=c++20 \
		-Isatcore/kernel -Ischeduler/kernel \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_NODES) \
		-isystem "$$($(BIN)/python -c 'import nanobind; print(nanobind.include_dir())')" \
		-isystem "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')"

format: .venv/installed-dev
	$(BIN)/ruff check --fix --quiet .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(KERNEL) tests/*/*.cpp

exports: .venv/installed
	$(BIN)/python exports/regenerate.py

screenshot: .venv/installed
	$(BIN)/python docs/screenshot.py

crosscheck: .venv/installed-test
	$(BIN)/python -m tests.crosscheck.many 500
	$(BIN)/python -m tests.crosscheck.many 1000 --start 3000 --only season_survives_ten_events

fuzz: .venv/installed-dev
	$(BIN)/python -m tests.fuzz.run

windows: .venv/installed-dev
	$(BIN)/python installing/under_wine.py

benchmark: .venv/installed-dev
	$(PIP) matplotlib
	$(BIN)/python -m benchmarks.generate build/generated
	$(BIN)/python -m benchmarks.compare first build/generated --output build/benchmark

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: $(INPUTS) | $(BIN)/python
	$(PIP) --editable .
	$(COMPILE)
	@touch $@

.venv/installed-test: $(INPUTS) | $(BIN)/python
	$(PIP) --editable ".[test]"
	$(COMPILE)
	@touch .venv/installed $@

.venv/installed-dev: $(INPUTS) | $(BIN)/python
	$(PIP) --no-compile --editable ".[dev]"
	$(COMPILE)
	@touch .venv/installed .venv/installed-test $@
