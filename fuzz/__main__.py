"""python -m fuzz TARGET FOLDER [libFuzzer options]. FOLDER keeps the corpus, and any input that fails."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

import atheris  # type: ignore[import-not-found, import-untyped, unused-ignore]

HOMES = dict.fromkeys(["certificate", "structure", "steps"], "certificates")
HOMES |= {"graph": "graphs", "producer": "graphs", "trace": "traces"}


def main() -> None:
    name, folder, *options = sys.argv[1:]
    corpus = Path(folder) / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    with atheris.instrument_imports(include=["exactwalk", "proofs_check"]):
        # A module that loaded on first use would not guide the search.
        for package in "exactwalk._formats", "exactwalk._proofs", "proofs_check":
            for module in pkgutil.iter_modules(import_module(package).__path__, f"{package}."):
                import_module(module.name)
        run, seeds = getattr(import_module(f"fuzz.{HOMES[name]}"), name)(Path(folder))
    for index, seed in enumerate(seeds):
        (corpus / f"seed-{index}").write_bytes(seed)
    fixed = [f"-artifact_prefix={folder}/", "-print_final_stats=1", "-entropic_scale_per_exec_time=1"]
    atheris.Setup([sys.argv[0], str(corpus), *fixed, *options], run)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
