"""Fuzzes each target for a while, from seeds that it makes of the project's own grammars.

What a run learns stays in the build folder for the next. So do the inputs that failed.
"""

import argparse
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-fuzz"
FUZZER = BUILD / "tests/bin/fuzzer"
TARGETS = ("files", "ale", "trale", "gulp", "patr", "ud", "cup")
TYPED = {
    "ale": ("rec [w].", "edge(0,1).", "lex w.", "mgsat bot.", "drec [w].", "c", "b", "l"),
    "patr": ("rec [w].", "tree.", "edge(0,1).", "lex w."),
    "gulp": ("X = a:b..c:d, display_feature_structure(X).", "list."),
    "ud": ("parse w", "help"),
    "cup": ("@ X = a.", "expand"),
}


def with_signature(text: str, folder: Path) -> str:
    named = re.search(r"^signature\((\w+)\)", text, re.MULTILINE)
    if not named:
        return text
    signature = (folder / named[1]).read_text(encoding="utf-8")
    return f"{text.replace(named[0], 'signature(signature)')}\n%signature\n{signature}"


def grammar_seeds(dialect: str) -> Iterator[str]:
    """Each example up to each of its inputs, without the comments that a fuzzer would waste time on."""
    for file in (ROOT / "tests/engine/dialects" / dialect).glob("*.*"):
        lines = re.findall(r"^(?:%\? |[^%\n]).*\n", file.read_text(encoding="utf-8"), re.MULTILINE)
        grammar = "".join(line for line in lines if not line.startswith("%"))
        for line in lines:
            if line.startswith("%"):
                yield with_signature(grammar + line, file.parent)
        typed = "".join(f"%? shell {line}\n" for line in TYPED.get(dialect, TYPED["ale"]))
        yield with_signature(grammar + typed, file.parent)


def seeds(target: str) -> Iterator[bytes]:
    if target != "files":
        yield from (seed.encode() for seed in grammar_seeds(target))
        return
    for ending in ("gramwright", "suite", "baseline"):
        yield from (file.read_bytes()[:2000] for file in ROOT.glob(f"grammars/*/*.{ending}"))
    for encoding in ("utf-16", "utf-16-be", "cp1251", "koi8-r", "shift_jis"):
        yield "% coding: koi8-r\r\nкошка спит и видит\r\n".encode(encoding)


def fuzz(target: str, seconds: int) -> bool:
    corpus, faults = BUILD / "corpus" / target, BUILD / "faults" / target
    corpus.mkdir(parents=True, exist_ok=True)
    faults.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds(target)):
        (corpus / f"seed-{number}").write_bytes(seed)
    options = ["-timeout=20", "-max_len=6000", "-entropic=0", "-verbosity=0", "-print_funcs=0"]
    # These records slow every run. Running the fuzzer on one failing input brings them back.
    sanitizer = "malloc_context_size=0:detect_stack_use_after_return=0:quarantine_size_mb=16"
    end = time.monotonic() + seconds
    while (left := round(end - time.monotonic())) > 0:  # A fault ends the fuzzer early.
        subprocess.run(
            [FUZZER, *options, f"-max_total_time={left}", "-print_final_stats=1", corpus],
            cwd=faults,
            env={**os.environ, "FUZZ_TARGET": target, "ASAN_OPTIONS": sanitizer},
            check=False,
        )
    found = [file for file in faults.iterdir() if not file.name.startswith("slow-")]
    print(f"{target}: {len(found)} failing inputs in {faults}", flush=True)
    return not found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    parser.add_argument("targets", nargs="*", default=TARGETS, help=", ".join(TARGETS))
    arguments = parser.parse_args()
    passed = [fuzz(target, arguments.seconds) for target in arguments.targets]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
