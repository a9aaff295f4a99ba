PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
RECENT := import sys; sys.exit(sys.version_info < (3, 11))

.PHONY: run test lint browser python python-lint web-test web-lint

run: python $(VENV)/.installed
	$(BIN)/fvsviz app $(ARGS)

test: python $(VENV)/.installed-test browser web-test
	$(BIN)/python -m tests.precompile
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: web-lint python-lint

python-lint: python $(VENV)/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Only the checks of the JavaScript need Node (20 or later). Without it they are left out, unless CI is set.
ifneq ($(CI)$(shell command -v npm),)
web-test:
	npm test

web-lint: node_modules/.package-lock.json
	npm run lint
else
web-test web-lint:
	@echo "Node is not installed, so $@ is left out."
endif

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund

# The tests use the Chromium on PATH, or else Playwright's own.
browser: $(VENV)/.installed-test
	@command -v chromium-headless-shell >/dev/null || command -v chromium >/dev/null || command -v chromium-browser >/dev/null \
	|| { [ "$$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release && apt-get update -qq && apt-get install -y -qq chromium; } \
	|| $(BIN)/playwright install --with-deps chromium

# A folder that an older Python left is made again.
python:
	@$(BIN)/python -c '$(RECENT)' 2>/dev/null && exit; \
	$(PYTHON) -c '$(RECENT)' || { \
	echo "fvsviz needs Python 3.11 or later, and $(PYTHON) is $$($(PYTHON) --version 2>&1)."; \
	echo "Install a newer one, and name it: make run PYTHON=python3.12"; exit 1; }; \
	$(PYTHON) -m venv $(if $(wildcard $(VENV)/pyvenv.cfg),--clear) $(VENV)

$(VENV)/.installed: pyproject.toml requirements.txt | python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-test: pyproject.toml requirements.txt | python
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@ $(VENV)/.installed
