# Mutation testing and fuzzing of the checker; see docs/trust.md. The Makefile defines VENV and READY.

TRUST_WORK ?= build/trust
FUZZ_TARGETS ?= certificate structure steps graph producer trace
FUZZ_SECONDS ?= 60
# The other tests start an interpreter, read the source, draw examples, or test a rule without the checker.
MUTANT_TESTS ?= $(patsubst %,tests/checker/test_%.py,claims cli colourings factors graph_files near_misses reductions \
	split syntax theta trees walk work) -k 'not large_sparse and not many_vertices and not loses_a_clique and not hides_a_clique'

TRUST_PYTHON = $(abspath $(VENV))/bin/python
TRUST_TOOLS = $(VENV)/.trust-tools

.PHONY: mutate fuzz

$(TRUST_TOOLS): fuzz/requirements.txt $(READY)
	$(TRUST_PYTHON) -m pip install --quiet -r fuzz/requirements.txt
	touch $@

mutate: $(TRUST_TOOLS)
	EXACTWALK_CORPUS= $(TRUST_PYTHON) -m fuzz.mutate $(TRUST_WORK)/mutate $(MUTANT_TESTS)

fuzz: $(TRUST_TOOLS)
	for target in $(FUZZ_TARGETS); do \
		nice -n 19 $(TRUST_PYTHON) -m fuzz $$target $(TRUST_WORK)/fuzz/$$target \
			-max_total_time=$(FUZZ_SECONDS) -timeout=20 -rss_limit_mb=1024 -max_len=4500 -seed=1 || exit 1; \
	done
