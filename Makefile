# Every target sets up its own environment in $(VENV). Only Python 3.11 or later is needed.
PYTHON ?= python3
VENV ?= .venv
READY := $(VENV)/.ready
BIN := $(VENV)/bin

.PHONY: demo test lint bench

demo: $(READY)
	mkdir -p build/demo
	$(BIN)/python examples/hamming.py 8 4 > build/demo/hamming8-4.clq
	$(BIN)/exactwalk decide build/demo/hamming8-4.clq 17 --method walk -o build/demo/no17.json
	$(BIN)/exactwalk-check build/demo/no17.json build/demo/hamming8-4.clq

test: $(READY)
	$(BIN)/python -m pytest -q -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m pip install --quiet --editable '.[bench]'
	$(BIN)/python -m benchmarks

$(READY): pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[test,lint]'
	touch $@

include trust.mk formal/formal.mk
