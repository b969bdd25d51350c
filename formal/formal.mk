# The checker that is proved correct in Coq; see docs/formal.md. The Makefile defines BIN and READY.

FORMAL := build/formal
FORMAL_WORK := $(FORMAL)/work
FORMAL_PACKAGES := coq libzarith-ocaml-dev ocaml-findlib gzip
# Each file comes after those that it needs.
FORMAL_COQ := Statement Sums Squaring Masks Neighbours Walks Goals Reductions Absorption Trees Refutations \
	Colourings Clauses ThetaBounds WalkRatios Chromatic Soundness Extract
FORMAL_OCAML := reader/refusal reader/json reader/certificate reader/graph_file \
	decoder/text decoder/walk_rule decoder/split_rule decoder/colour_rules decoder/claims reader/main
FORMAL_COQC := coqc -w -deprecated -Q . ExactWalk

.PHONY: formal formal-test formal-tools

formal: $(FORMAL)/exactwalk-verified

formal-test: formal $(READY)
	$(BIN)/python -m pytest -q tests/formal

formal-tools:
	@command -v coqc >/dev/null && ocamlfind query zarith >/dev/null 2>&1 || \
		{ echo "make formal needs Coq and Zarith. On Debian: apt-get install $(FORMAL_PACKAGES)" >&2; exit 1; }

$(FORMAL)/assumptions.txt: $(FORMAL_COQ:%=formal/%.v) formal/Assumptions.v formal/formal.mk | formal-tools
	rm -rf $(FORMAL)
	mkdir -p $(FORMAL_WORK)
	cp formal/*.v $(FORMAL_WORK)
	cd $(FORMAL_WORK) && for file in $(FORMAL_COQ); do $(FORMAL_COQC) $$file.v || exit 1; done
	cd $(FORMAL_WORK) && $(FORMAL_COQC) Assumptions.v > assumptions.txt
	@cat $(FORMAL_WORK)/assumptions.txt
	test "$$(sort -u $(FORMAL_WORK)/assumptions.txt)" = "Closed under the global context"
	mv $(FORMAL_WORK)/assumptions.txt $@

$(FORMAL)/exactwalk-verified: $(FORMAL)/assumptions.txt $(FORMAL_OCAML:%=formal/%.ml) | formal-tools
	cp $(FORMAL_OCAML:%=formal/%.ml) $(FORMAL_WORK)
	cd $(FORMAL_WORK) && ocamlfind ocamlopt -package zarith -w -a -inline 100 -c proved.mli proved.ml
	cd $(FORMAL_WORK) && ocamlfind ocamlopt -package zarith,unix -linkpkg -o ../exactwalk-verified \
		proved.cmx $(addsuffix .ml,$(notdir $(FORMAL_OCAML)))
