PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run check test test-slow coq floors

run: $(VENV)/.runnable
	@$(BIN)/setcover-lca check

check: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The tests start hundreds of processes, which should not each compile the package.
test: $(VENV)/.installed
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n 2 -m "not slow and not coq"

test-slow: $(VENV)/.installed
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n 2 -m "slow and not coq"

# The tests of the proof in Coq. One of them runs `prove --coq` whole.
coq: $(VENV)/.installed
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -m coq

# The tests, with the oldest version of each dependency that pyproject.toml allows.
floors: $(VENV)/floors/.oldest
	$(VENV)/floors/bin/pytest -q -n 2 -m "not coq" $(TESTS)

$(VENV)/.runnable: pyproject.toml
	@sh .ci/environment "$(PYTHON)" $(@D) --editable .
	@touch $@

$(VENV)/.installed: pyproject.toml
	@sh .ci/environment "$(PYTHON)" $(@D) --editable ".[dev]"
	@touch $@ $(VENV)/.runnable

$(VENV)/floors/.oldest: pyproject.toml .ci/floors.py
	@mkdir -p $(@D)
	$(PYTHON) .ci/floors.py >$(@D)/floors.txt
	@sh .ci/environment "$(PYTHON)" $(@D) --editable ".[dev]" --constraint $(@D)/floors.txt
	@touch $@
