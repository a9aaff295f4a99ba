PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint browser web-test web-lint

run: $(VENV)/.installed
	$(BIN)/fvsviz app $(ARGS)

test: $(VENV)/.installed-test browser web-test
	$(BIN)/python -c "from fvsviz.warmup import warm_up; warm_up()"
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: $(VENV)/.installed-test web-lint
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
	@command -v chromium >/dev/null || command -v chromium-browser >/dev/null \
	|| { [ "$$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release && apt-get update -qq && apt-get install -y -qq chromium; } \
	|| $(BIN)/playwright install --with-deps chromium

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-test: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@ $(VENV)/.installed
