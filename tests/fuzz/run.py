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
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-fuzz"
FUZZER = BUILD / "tests/bin/fuzzer"
# The files that seed each reader's target.
READERS = {
    "read-prolog": ("*.pl", "*.glp", "*.gulp"),
    "read-signature": ("signature", "indented"),
    "read-patr": ("*.patr",),
    "read-ud": ("*.ud",),
    "read-cup": ("*.cup",),
    "read-files": ("*.gramwright", "*.suite", "*.baseline"),
}
DIALECTS = ("ale", "trale", "gulp", "patr", "ud", "cup")
GROUPS = {"readers": tuple(READERS), "dialects": DIALECTS}
LONGEST_FOR_READER = 1000
LONGEST_FOR_DIALECT = 6000
MOST_RUNS = 10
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


def pieces(text: str) -> Iterator[str]:
    """Short runs of statements, each under the line that tells a reader what they are."""
    heading = piece = ""
    for line in re.findall(r"^[^%\n].*\n", text, re.MULTILINE):
        if len(piece) > LONGEST_FOR_READER // 2 and not line[0].isspace():
            yield piece
            piece = heading
        if re.match(r"# [A-Z]\w+$|gramwright-", line):
            heading = line
        piece += line
    yield piece


def seeds(target: str) -> Iterator[bytes]:
    if target in DIALECTS:
        yield from (seed.encode() for seed in grammar_seeds(target))
        return
    for folder in ("grammars", "tests/engine/dialects"):
        for file in (file for name in READERS[target] for file in (ROOT / folder).rglob(name)):
            text = file.read_text(encoding="utf-8", errors="replace")
            yield from (piece.encode() for piece in pieces(text))
    if target == "read-files":
        for encoding in ("utf-16", "utf-16-be", "cp1251", "koi8-r", "shift_jis"):
            yield "% coding: koi8-r\r\nкошка спит и видит\r\n".encode(encoding)


def run_fuzzer(target: str, seconds: int, corpus: Path, faults: Path) -> tuple[int, float]:
    """Returns the number of inputs, and the seconds of processor time that they took."""
    longest = LONGEST_FOR_READER if target in READERS else LONGEST_FOR_DIALECT
    options = ["-timeout=20", f"-max_len={longest}", "-entropic=0", "-verbosity=0", "-print_funcs=0"]
    # These records slow every run. Running the fuzzer on one failing input brings them back.
    sanitizer = "malloc_context_size=0:detect_stack_use_after_return=0:quarantine_size_mb=16"
    with subprocess.Popen(
        [FUZZER, *options, f"-max_total_time={seconds}", "-print_final_stats=1", corpus],
        cwd=faults,
        env={**os.environ, "FUZZ_TARGET": target, "ASAN_OPTIONS": sanitizer},
        stderr=subprocess.PIPE,
    ) as fuzzer:
        assert fuzzer.stderr
        report = fuzzer.stderr.read().decode(errors="replace")
        _, status, usage = os.wait4(fuzzer.pid, 0)
    inputs = re.search(r"number_of_executed_units: (\d+)", report)
    if status != 0:
        print(report, file=sys.stderr, flush=True)
    if not inputs:
        raise SystemExit(f"{target}: the fuzzer did not run")
    return int(inputs[1]), usage.ru_utime + usage.ru_stime


def fuzz(target: str, seconds: int) -> bool:
    corpus, faults = BUILD / "corpus" / target, BUILD / "faults" / target
    corpus.mkdir(parents=True, exist_ok=True)
    faults.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds(target)):
        (corpus / f"seed-{number}").write_bytes(seed)
    runs: list[tuple[int, float]] = []
    end = time.monotonic() + seconds
    # A fault ends the fuzzer early. One in a seed would end it every time.
    while len(runs) < MOST_RUNS and (left := round(end - time.monotonic())) > 0:
        runs.append(run_fuzzer(target, left, corpus, faults))
    inputs = sum(count for count, _ in runs)
    rate = inputs / sum(taken for _, taken in runs)
    found = [file for file in faults.iterdir() if not file.name.startswith("slow-")]
    print(
        f"{target}: {inputs} inputs, {rate:.0f} a second of processor time; "
        + (f"{len(found)} failing inputs in {faults}" if found else "no fault"),
        flush=True,
    )
    return not found


def main() -> int:
    known = [*GROUPS, *READERS, *DIALECTS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    parser.add_argument("--jobs", type=int, default=2, help="targets at a time")
    parser.add_argument("targets", nargs="*", default=list(GROUPS), help=", ".join(known))
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(known):
        parser.error(f"there is no target {min(unknown)}; choose from {', '.join(known)}")
    if min(arguments.seconds, arguments.jobs) < 1:
        parser.error("--seconds and --jobs take a number from 1")
    targets = [target for name in arguments.targets for target in GROUPS.get(name, (name,))]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        passed = list(pool.map(lambda target: fuzz(target, arguments.seconds), targets))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
