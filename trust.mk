# Mutation testing and fuzzing of the checker; see docs/trust.md. The Makefile defines VENV and READY.

TRUST_WORK ?= build/trust
FUZZ_TARGETS ?= certificate structure steps graph producer
FUZZ_SECONDS ?= 60
# Of the address space in KiB, since a mutant may allocate without end.
MUTANT_MEMORY ?= 4000000

TRUST_PYTHON = $(abspath $(VENV))/bin/python
TRUST_TOOLS = $(VENV)/.trust-tools

.PHONY: mutate fuzz

$(TRUST_TOOLS): fuzz/requirements.txt $(READY)
	$(TRUST_PYTHON) -m pip install --quiet -r fuzz/requirements.txt
	touch $@

mutate: $(TRUST_TOOLS)
	rm -rf $(TRUST_WORK)/mutate
	mkdir -p $(TRUST_WORK)/mutate/tests
	cp -R proofs_check $(TRUST_WORK)/mutate/
	cp -R tests/__init__.py tests/checker $(TRUST_WORK)/mutate/tests/
	cp fuzz/mutmut.toml $(TRUST_WORK)/mutate/pyproject.toml
	cd $(TRUST_WORK)/mutate && ulimit -v $(MUTANT_MEMORY) && unset EXACTWALK_CORPUS && \
		export PATH="$(abspath $(VENV))/bin:$$PATH" && \
		nice -n 19 $(TRUST_PYTHON) -m mutmut run --max-children 1 && $(TRUST_PYTHON) -m mutmut results

fuzz: $(TRUST_TOOLS)
	for target in $(FUZZ_TARGETS); do \
		nice -n 19 $(TRUST_PYTHON) -m fuzz $$target $(TRUST_WORK)/fuzz/$$target \
			-max_total_time=$(FUZZ_SECONDS) -timeout=20 -rss_limit_mb=1024 -max_len=4096 -seed=1 || exit 1; \
	done
