PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST ?= .venv-lowest
NEWEST ?= .venv-newest
NEWEST_PYTHON := 3.14

# The tests start hundreds of processes. Each would otherwise compile the package again, start
# threads for BLAS, and give the memory of each large array back, only to fetch it again.
TEST_ENV := PYTHONDONTWRITEBYTECODE= OPENBLAS_NUM_THREADS=1 \
	MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=67108864
ON_EVERY_CORE := -n auto --maxprocesses 4 --dist worksteal

# tests/uses.py says what these markers mean.
QUICK := not (pool or process or tool or slow)

# The README's commands, and a few tests for each library that those and `verify` do not reach.
LOWEST_TESTS := \
	'tests/test_docs.py::test_what_a_page_shows_works[README.md]' \
	tests/api/test_built_graphs.py \
	tests/cli/test_bad_input.py \
	tests/cli/test_help_pages.py::test_a_page_fits_and_names_no_python_type \
	tests/cli/test_help_pages.py::test_every_option_is_explained_in_a_named_group \
	tests/fast/test_kernel_cache.py::test_a_damaged_cache_is_written_again \
	tests/figures/test_matplotlib_settings.py::test_a_style_changes_no_figure_and_stays_in_force \
	tests/properties/test_hypothesis_drives.py \
	tests/properties/test_state_machine.py::test_each_check_goes_red \
	tests/workers/test_cluster_endings.py \
	tests/solver_checks/test_prover.py

# The README's commands, the reference, and what reads a user's code or its bytecode.
NEWEST_TESTS := \
	'tests/test_docs.py::test_what_a_page_shows_works[README.md]' \
	tests/api \
	tests/cli/test_bad_input.py \
	tests/cli/test_decide.py \
	tests/core \
	tests/routers \
	tests/solver_checks/test_conjecture*.py \
	tests/solver_checks/test_kernel.py \
	tests/workers/test_given_routers.py \
	tests/workers/test_users_code.py

.PHONY: verify quick test lint lowest newest

verify: $(VENV)/.base
	$(BIN)/thetacheck verify

quick: $(VENV)/.dev
	$(TEST_ENV) $(BIN)/pytest -q $(ON_EVERY_CORE) -m '$(QUICK)'

test: $(VENV)/.dev
	$(TEST_ENV) $(BIN)/pytest -q $(ON_EVERY_CORE)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright --pythonpath $(BIN)/python

lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/thetacheck verify
	$(LOWEST)/bin/pytest -q --disable-warnings -p no:cacheprovider $(LOWEST_TESTS)

$(LOWEST)/.installed: pyproject.toml .ci/lowest_versions.py | $(BIN)/uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest_versions.py cluster cvc5 > $(LOWEST)/pins.txt
	$(BIN)/uv pip install --quiet --python $(LOWEST) -r $(LOWEST)/pins.txt -e .
	touch $@

newest: $(NEWEST)/.installed
	$(TEST_ENV) $(NEWEST)/bin/pytest -q -p no:cacheprovider $(NEWEST_TESTS)

$(NEWEST)/.installed: pyproject.toml | $(BIN)/uv $(NEWEST)/bin/python$(NEWEST_PYTHON)
	$(BIN)/uv pip install --quiet --python $(NEWEST)/bin/python -e '.[cvc5]'
	touch $@

$(NEWEST)/bin/python$(NEWEST_PYTHON):
	@command -v micromamba >/dev/null || { \
		echo "error: micromamba is not on the PATH. It is needed to fetch Python $(NEWEST_PYTHON)." >&2; \
		exit 1; }
	micromamba create --quiet --yes --prefix $(abspath $(NEWEST)) --channel conda-forge \
		python=$(NEWEST_PYTHON)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# uv installs in a tenth of pip's time.
$(BIN)/uv: | $(BIN)/python
	$(BIN)/pip install --quiet uv

$(VENV)/.base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet -e .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet -e '.[dev]'
	touch $@ $(VENV)/.base
