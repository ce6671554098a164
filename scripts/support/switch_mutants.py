"""Lists the slips in the core's comparisons and formulas that the tests let through.

cargo-mutants rebuilds for every mutant. This builds a copy of the tree once, with every mutant
behind a switch, so that all of them can be run.
"""

import json
import os
import re
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from .shell import ROOT, Failure
from .workspace import methods

COPY = ROOT / "target" / "switch-mutants"
# These compare the program with itself or need an emulator, so catching a mutant there proves little.
NOT_EVIDENCE = {"emulator", "handheld", "rig", "screens", "layout", "released_api"}
# The command's tests, which are not run here, answer for rig_log.
NOT_CALCULATION = re.compile(
    r"describe/(?!judgement|numerics|rounding|soil|verdict)|rig_log/|figure|drawing|template|tests|error|record|lib\.rs|case\.rs"
)

SWITCH = """
#[allow(missing_docs, dead_code)]
mod switch {
    extern crate std;
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    static CHOSEN: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| std::env::var("MUTANT").map_or(0, |id| id.parse().unwrap()));
    static SEEN: [AtomicBool; 1 << 15] = [const { AtomicBool::new(false) }; 1 << 15];
    fn on(id: usize) -> bool {
        if *CHOSEN == 0 && !SEEN[id].swap(true, Relaxed) {
            let line = std::format!("reached {id}\\n");
            std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()).unwrap();
        }
        *CHOSEN == id
    }
    pub fn compare(id: usize, real: fn(f64, f64) -> bool, a: f64, b: f64) -> bool {
        let (flipped, always) = (on(id), on(id + 1));
        always || if flipped { real(b, a) } else { real(a, b) }
    }
    // `a * b` becomes `a * Op(id) * b`, which keeps its precedence.
    pub struct Op(pub usize);
    pub struct Left(f64, bool);
    macro_rules! swap {
        ($($name:ident $method:ident $real:tt $slip:tt;)*) => {$(
            impl core::ops::$name<Op> for f64 {
                type Output = Left;
                fn $method(self, op: Op) -> Left { Left(self, on(op.0)) }
            }
            impl core::ops::$name<f64> for Left {
                type Output = f64;
                fn $method(self, b: f64) -> f64 { if self.1 { self.0 $slip b } else { self.0 $real b } }
            }
        )*};
    }
    swap! { Add add + -; Sub sub - +; Mul mul * /; Div div / *; }
}
"""
# rustfmt sets binary operators between spaces. Strings and comments match first, to be passed over.
PASSED_OVER = r'//[^\n]*|"(?:\\.|[^"\\])*"|#\[cfg\(test\)\].*'
PATTERNS = {
    "comparisons": r"(?<!fn )(?<![\w:])((?:\w+::)*(?:at_most|exceeds))\(",
    "formulas": r"(?<= )([-+*/])(?= )(?! (?:use<|'|Clone|Copy|Default))",
}
# A test program, and the method that it is limited to.
Program = tuple[str, str]


@dataclass(frozen=True)
class Mutant:
    path: str
    line: int
    column: int
    change: str


def is_in(path: str, part: str) -> bool:
    """Whether `part` starts `path` or a folder in it. `jet_ring` also names `jet/ring`."""
    return any(f"/{name}" in f"/{path}" for name in (part, part.replace("_", "/", 1)))


def plant(kind: str, parts: list[str], unfit: set[tuple[str, int]]) -> dict[int, Mutant]:
    """Writes the core with its switches, but none on the lines in `unfit`."""
    mutants: dict[int, Mutant] = {}
    pattern = re.compile(f"{PASSED_OVER}|{PATTERNS[kind]}", re.DOTALL)
    for source in sorted((ROOT / "core/src").rglob("*.rs")):
        path, text = source.relative_to(ROOT / "core/src").as_posix(), source.read_text(encoding="utf-8")

        def switched(found: re.Match[str], path: str = path, text: str = text) -> str:
            real, line = found[1], text.count("\n", 0, found.start()) + 1
            if not real or (path, line) in unfit:
                return found[0]
            number, column = len(mutants) + 1, found.start() - text.rfind("\n", 0, found.start())
            changes = [f"{real} swapped"] if kind == "formulas" else [f"{real} flipped", f"{real} always true"]
            mutants.update({number + at: Mutant(path, line, column, change) for at, change in enumerate(changes)})
            if kind == "formulas":
                return f"{real} crate::switch::Op({number}) {real}"
            return f"crate::switch::compare({number}, {real}, "

        # Reports compare, but their arithmetic mostly places figures.
        drawn = kind == "formulas" and re.search("report|warnings", path)
        if not drawn and not NOT_CALCULATION.search(path) and (not parts or any(is_in(path, part) for part in parts)):
            text = pattern.sub(switched, text)
        (COPY / "core/src" / path).write_text(text + SWITCH * (path == "lib.rs"), encoding="utf-8")
    return mutants


def build(kind: str, parts: list[str]) -> tuple[dict[int, Mutant], list[str]]:
    """The mutants and the test programs. Lines with integer or constant arithmetic drop out."""
    COPY.mkdir(parents=True, exist_ok=True)
    subprocess.run(["sh", "-c", 'git ls-files -z | tar -c --null -T - | tar -x -C "$0"', COPY], cwd=ROOT, check=True)
    unfit: set[tuple[str, int]] = set()
    while True:
        mutants = plant(kind, parts, unfit)
        command = "cargo test --no-run -p jiban-core -p jiban-host-tests --lib --tests --message-format json"
        options = ["--config", "profile.dev.package.jiban-core.opt-level=1", "--config", "profile.dev.debug=false"]
        done = subprocess.run(command.split() + options, cwd=COPY, stdout=subprocess.PIPE, check=False)
        messages = [json.loads(line) for line in done.stdout.splitlines()]
        if done.returncode == 0:
            tests = [each for each in messages if each.get("executable") and each["profile"]["test"]]
            return mutants, [each["executable"] for each in tests if each["target"]["name"] not in NOT_EVIDENCE]
        errors = [each["message"] for each in messages if each.get("message", {}).get("level") == "error"]
        lines = {
            (span["file_name"].removeprefix("core/src/"), line)
            for error in errors
            for span in error["spans"]
            if span["is_primary"]
            for line in range(span["line_start"], span["line_end"] + 1)
        }
        if lines <= unfit:
            sys.exit("".join(error["rendered"] for error in errors))
        unfit |= lines


def run(program: Program, mutant: int, seconds: float | None) -> subprocess.CompletedProcess[bytes]:
    path, method = program
    settings = {
        **os.environ,
        "MUTANT": str(mutant),
        "METHOD": method,
        "RUST_BACKTRACE": "0",
        "RUST_MIN_STACK": str(1 << 25),
    }
    # The other properties are about bad input, and the bearing ones take no notice of METHOD, so they run once.
    command = [path] + ["formulas::", "reports::"] * bool(method) + ["bearing::"] * (method == methods()[0])
    return subprocess.run(
        command, cwd=COPY / "host-tests", env=settings, capture_output=True, timeout=seconds, check=False
    )


def main(kind: str, parts: list[str]) -> int:
    sources = [path.relative_to(ROOT / "core/src").as_posix() for path in (ROOT / "core/src").rglob("*.rs")]
    for part in parts:
        if not any(is_in(path, part) for path in sources):
            raise Failure(f"core/src has no {part}")
    mutants, paths = build(kind, parts)
    # The properties run one method at a time, so that a mutant meets only those that reach it.
    programs = [(path, method) for path in paths for method in (methods() if "/properties-" in path else [""])]
    baselines: list[tuple[float, Program, set[int]]] = []
    for program in programs:
        start, done = time.perf_counter(), run(program, 0, None)
        if done.returncode != 0:
            sys.exit(f"{program} fails with no mutant:\n{done.stdout.decode()}")
        reached = {int(number) for number in re.findall(rb"reached (\d+)", done.stderr)}
        baselines.append((time.perf_counter() - start, program, reached))

    def fate(number: int) -> str:
        for seconds, program, reached in sorted(baselines):
            try:
                if number in reached and run(program, number, 10 + 5 * seconds).returncode != 0:
                    return "caught"
            except subprocess.TimeoutExpired:
                return "timed out"
        at = mutants[number]
        print(f"missed core/src/{at.path}:{at.line}:{at.column} {at.change}", flush=True)
        return "missed"

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        fates = Counter(pool.map(fate, mutants))
    print(f"{len(mutants)} mutants:", ", ".join(f"{count} {name}" for name, count in fates.most_common()))
    return 1 if fates["missed"] else 0
