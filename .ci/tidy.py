"""Runs clang-tidy on C++ sources, quickly enough to do so for every change.

clang-tidy spends most of its time in the headers of Qt and the standard library. So the files of
each folder are joined and checked as one, which reads those headers once. Files that do not
compile together, because they use the same private name, are checked apart. A folder that passed is
skipped, in any checkout, until one of its sources, their headers, their flags or the checks change.
"""

import argparse
import bisect
import hashlib
import itertools
import json
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

TIDY = "clang-tidy-16"
ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "gramwright-tidy"
Flag = tuple[str, ...]


def tidy(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([TIDY, *arguments], capture_output=True, encoding="utf-8", check=False)


def sources_in(file: Path) -> list[Path]:
    """The file, or the sources that CMake has joined in it."""
    if file.parent.name != "Unity":
        return [file.resolve()]
    names = re.findall(r'#include "(.+)"', file.read_text(encoding="utf-8"))
    return [Path(name).resolve() for name in names]


def flags_by_source(build: Path) -> dict[Path, list[Flag]]:
    """Of each compiler command, only the flags that bear on what the source means."""
    flags: dict[Path, list[Flag]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        kept: list[Flag] = []
        flags.update(dict.fromkeys(sources_in(Path(entry["file"])), kept))
        for word, following in itertools.pairwise(shlex.split(entry["command"])):
            # Leaving out -include leaves out the precompiled header.
            if word == "-isystem":
                kept.append((word, following))
            elif word.startswith(("-D", "-I", "-std=", "-fPIC")):
                kept.append((word,))
    return flags


@cache
def included_by(file: Path) -> list[Path]:
    names = re.findall(r'^#\s*include "(.+)"', file.read_text(encoding="utf-8"), re.MULTILINE)
    return [path for name in names for path in (ROOT / name, file.parent / name) if path.is_file()]


def with_own_headers(sources: list[Path]) -> list[Path]:
    files = list(sources)
    for file in files:
        files.extend(header for header in included_by(file) if header not in files)
    return files


def home_of(source: Path) -> Path:
    """A folder of the engine, or else the nearest one with a build file or checks of its own."""
    if source.is_relative_to(ROOT / "engine"):
        return source.parent
    marks = ("CMakeLists.txt", ".clang-tidy")
    return next(home for home in source.parents if any((home / mark).exists() for mark in marks))


class JoinedFile:
    """The text of several sources in one file.

    It is copied rather than included, because some checks look only at the main file.
    """

    def __init__(self, sources: list[Path], scratch: Path) -> None:
        self.sources = sources
        self.lines_before: list[int] = []
        text = ""
        for number, source in enumerate(sources):
            # Each test has a main(). A new macro also makes it no fault to repeat an #include.
            text += f"\n#undef main\n#define main mainOfSource{number} // NOLINT\n"
            self.lines_before.append(text.count("\n"))
            text += source.read_text(encoding="utf-8")
        stored = scratch / "joined.cpp"
        stored.write_text(text, encoding="utf-8")

        # To clang-tidy the file seems to stand beside its sources, so their settings apply to it.
        apparent = str(sources[0].with_name("(joined).cpp"))
        entry = {"type": "file", "name": apparent, "external-contents": str(stored)}
        overlay = scratch / "overlay.json"
        overlay.write_text(
            json.dumps({"version": 0, "use-external-names": False, "roots": [entry]}),
            encoding="utf-8",
        )
        self.arguments = [f"--vfsoverlay={overlay}", apparent]
        self.place = re.compile(re.escape(apparent) + r":(\d+)")

    def origin(self, line: int) -> tuple[Path, int]:
        index = max(bisect.bisect_left(self.lines_before, line) - 1, 0)
        return self.sources[index], line - self.lines_before[index]

    def with_original_places(self, report: str) -> str:
        return self.place.sub(lambda place: "%s:%d" % self.origin(int(place[1])), report)

    def sources_with_errors(self, report: str) -> set[Path]:
        errors = (line for line in report.splitlines() if ": error: " in line)
        return {self.origin(int(place[1]))[0] for place in map(self.place.match, errors) if place}


class Folder:
    """The sources of one home folder, with a place in the build folder for checking them."""

    def __init__(self, sources: list[Path], flags: dict[Path, list[Flag]], build: Path) -> None:
        self.sources = sources
        self.name = home_of(sources[0]).relative_to(ROOT)
        self.scratch = build / "tidy" / self.name
        distinct = dict.fromkeys(flag for source in sources for flag in flags[source])
        self.flags = [word for flag in distinct for word in flag]

    def check(self) -> str:
        """Returns the findings, or "" if there are none."""
        settings = tidy("--dump-config", self.sources[0], "--")
        # clang-tidy would go on with its default checks, and pass.
        if settings.returncode != 0 or settings.stderr:
            return f"{self.name}: cannot read the settings\n{settings.stderr}"
        stamp = PASSED / self.digest(settings.stdout)
        if stamp.exists():
            return ""

        self.scratch.mkdir(parents=True, exist_ok=True)
        start = time.monotonic()
        findings = self.check_together(self.sources)
        verdict = "FAIL" if findings else "pass"
        print(f"{verdict}  {self.name} ({time.monotonic() - start:.0f} s)", flush=True)
        if not findings:
            PASSED.mkdir(parents=True, exist_ok=True)
            stamp.touch()
        return findings

    def digest(self, settings: str) -> str:
        files = [Path(__file__), *with_own_headers(self.sources)]
        texts = {str(file): file.read_text(encoding="utf-8") for file in files}
        inputs = json.dumps([tidy("--version").stdout, settings, self.flags, texts])
        return hashlib.sha256(inputs.replace(str(ROOT), "").encode()).hexdigest()

    def check_together(self, sources: list[Path]) -> str:
        joined = JoinedFile(sources, self.scratch)
        if len(sources) > 1:
            # With one cheap check, this costs little more than reading the headers.
            trial = tidy("--checks=-*,misc-unused-alias-decls", *joined.arguments, "--", *self.flags)
            if trial.returncode != 0:
                apart = joined.sources_with_errors(trial.stdout)
                if len(apart) in (0, len(sources)):
                    apart = set(sources[::2])
                rest = [source for source in sources if source not in apart]
                return self.check_together(rest) + self.check_together(sorted(apart))
        result = tidy("--quiet", *joined.arguments, "--", *self.flags)
        if result.returncode == 0:
            return ""
        return joined.with_original_places(result.stdout) or f"{TIDY} failed\n{result.stderr}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="a finished build folder")
    parser.add_argument("sources", type=Path, nargs="+")
    arguments = parser.parse_args()
    build: Path = arguments.build.resolve()
    sources: list[Path] = [source.resolve() for source in arguments.sources]

    flags = flags_by_source(build)
    if unbuilt := [str(source) for source in sources if source not in flags]:
        print("No target builds these files:", *unbuilt, sep="\n  ", file=sys.stderr)
        return 1
    folders = [
        Folder([source for source in sources if home_of(source) == home], flags, build)
        for home in sorted(set(map(home_of, sources)))
    ]
    # The largest go first, so that no core idles at the end.
    folders.sort(key=lambda folder: -len(folder.sources))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = [text for text in pool.map(Folder.check, folders) if text]
    print(*findings, sep="", end="")
    print(f"clang-tidy has findings in {len(findings)} of {len(folders)} folders")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
