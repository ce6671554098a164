"""Mutates the core and lists the changes that the tests let through, with cargo-mutants or with switches."""

import shutil
import subprocess
import tomllib
from fnmatch import fnmatch

from . import switch_mutants
from .shell import ROOT, SUPPORT, Failure, run

CORE, TESTS = ROOT / "core/src", ROOT / "host-tests/tests"
PARTS = ("methods/*/*", "mechanics/*", "monitor", "ground", "describe")
DECIDING = r" in (\w+(<[^>]*>)?::)?(verdict|holds|passes|at_most|exceeds|is_embedded)$"
CHOICES = {
    "verdicts": ["--re", DECIDING],
    "formulas": ["--re", "replace [-+*/] with [-+*/] ", "--exclude-re", DECIDING],
}
USAGE = """usage: scripts/mutants verdicts|formulas [flags of cargo mutants]
       scripts/mutants switch comparisons|formulas [PART...]"""


def groups() -> dict[tuple[str, ...], list[str]]:
    """Sets of test files, each with the parts of core/src that it answers for."""
    table: dict[str, list[str]] = tomllib.loads((SUPPORT / "mutants.toml").read_text("utf-8"))
    parts = sorted({path.relative_to(CORE).with_suffix("").as_posix() for each in PARTS for path in CORE.glob(each)})
    parts = [part for part in parts if not part.endswith("/mod")]
    present = {path.stem for path in TESTS.iterdir()}
    for pattern, tests in table.items():
        if not any(fnmatch(part, pattern) for part in parts):
            raise Failure(f"scripts/support/mutants.toml: core/src has no {pattern}")
        if absent := set(tests) - present:
            raise Failure(f"scripts/support/mutants.toml: host-tests/tests has no {min(absent)}")
    found: dict[tuple[str, ...], list[str]] = {}
    for part in parts:
        listed = {test for pattern, tests in table.items() if fnmatch(part, pattern) for test in tests}
        own = {part.rpartition("/")[2]} & present
        found.setdefault(tuple(sorted({"samples", *listed, *own})), []).append(part)
    return found


def cargo_mutants(flags: list[str]) -> int:
    """Edits the working tree in place, and rebuilds for every mutant."""
    work, missed = groups(), False
    if not shutil.which("cargo-mutants"):
        run("cargo", "install", "--locked", "cargo-mutants")
    for tests, parts in work.items():
        words = ["cargo", "mutants", "--package", "jiban-core", "--in-place", "--baseline", "skip", "--caught"]
        words += ["--timeout", "120", "--output", f"target/mutants-{parts[0].replace('/', '-')}"]
        words += [f"--file=core/src/{part}{ending}" for part in parts for ending in (".rs", "/**")]
        words += [f"--exclude=*{name}*" for name in ("report", "figure", "warnings", "template")]
        words += ["--test-package", "jiban-host-tests", *(f"--cargo-arg=--test={test}" for test in tests)]
        missed |= subprocess.run(words + flags, cwd=ROOT, stdin=subprocess.DEVNULL, check=False).returncode != 0
    return int(missed)


def main(arguments: list[str]) -> int:
    match arguments:
        case ["switch", kind, *parts] if kind in switch_mutants.PATTERNS:
            return switch_mutants.main(kind, parts)
        case [kind, *flags] if kind in CHOICES:
            return cargo_mutants(CHOICES[kind] + flags)
        case _:
            raise Failure(USAGE)
