"""Measures flash, static RAM, stack and instructions in the emulators against firmware/boards/budgets.toml."""

import json
import re
import struct
import subprocess
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import card, emulator, images, workspace
from .editions import editions
from .emulator import COUNTING
from .shell import ROOT, Failure, need, output, say
from .toolchain import BOARDS, M0, M3
from .workspace import program

ROW = "{:<24} {:<24} {:>12} {:>12}"
LARGE = ROOT / "benchmarks" / "large"
# The cases that each method is measured on, and the key of each one's budget.
CASES = {"example": "instructions", "template": "template", "large": "large"}
CORES = {"M3": M3, "M0": M0}
# --quick leaves out a case with a greater budget than this, which the emulator runs for a minute.
QUICK_INSTRUCTIONS = 1_000_000_000


@dataclass(frozen=True)
class Budget:
    instructions: dict[str, int]
    stack: int
    flash: int
    keyed: int | None


def method_budgets(limits: dict[str, Any]) -> dict[str, Budget]:
    methods, default, exceptions = workspace.methods(), limits["default"], limits["methods"]
    for method, differences in exceptions.items():
        if method not in methods:
            raise Failure(f"firmware/boards/budgets.toml: the core has no method {method}")
        if unknown := set(differences) - set(default):
            raise Failure(f"firmware/boards/budgets.toml: {method}: no budget is called {min(unknown)}")
    merged = {method: default | exceptions.get(method, {}) for method in methods}
    return {
        method: Budget(
            {case: each[key] for case, key in CASES.items()},
            each["stack"],
            each["flash"],
            None if each["keyed"] is False else each["keyed"],
        )
        for method, each in merged.items()
    }


def sizes(image: Path) -> tuple[int, int]:
    """Flash and static RAM."""
    sections = dict(re.findall(r"(?m)^\.(\S+) +(\d+)", output(need("size", "binutils"), "-A", image)))
    if "text" not in sections:
        raise Failure(f"{image}: flash was not measured")
    flash = sum(int(sections.get(name, 0)) for name in ("boot2", "vector_table", "text", "rodata", "data"))
    return flash, sum(int(sections.get(name, 0)) for name in ("data", "bss", "uninit"))


def count_labels(image: Path) -> int:
    """Runs of three kana or kanji. Every label has a Japanese half."""
    # Liquefaction looks for this word in a layer's name.
    text = image.read_bytes().replace("シルト".encode(), b" ")
    return len(re.findall(rb"(?:[\xe3-\xe9][\x80-\xbf]{2}){3,}", text))


def largest(name: str, said: str, subject: str) -> int:
    """Of the figures called `name` that an image printed."""
    if not (figures := re.findall(rf" {name}=(\d+)", said)):
        raise Failure(f"{subject}: {name} was not measured")
    return max(map(int, figures))


def example(method: str) -> Path:
    return ROOT / "examples" / f"{method}.toml"


def keyed_case(method: str) -> Path:
    """The example, unless benchmarks/keyed has a longer case."""
    longer = ROOT / "benchmarks" / "keyed" / f"{method}.toml"
    return longer if longer.exists() else example(method)


def large_case(method: str, scratch: Path) -> Path:
    """One that ends in `# append FILE` is joined with that file, in `scratch`."""
    path = LARGE / f"{method}.toml"
    if not path.exists():
        raise Failure(f"{path.relative_to(ROOT)} is missing: every method needs a large case")
    text = path.read_text("utf-8")
    if not (shared := re.search(r"(?m)^# append (\S+)$", text)):
        return path
    joined = scratch / path.name
    joined.write_text(text + (LARGE / shared[1]).read_text("utf-8"), "utf-8")
    return joined


def markdown(methods: Iterable[str], figures: dict[tuple[str, str], int]) -> str:
    """The table of methods in docs/development/budgets.md. A dash was not measured."""
    columns = [
        *((f"{case.capitalize()}, {core}", core, f"instructions, {case}", 1, 0) for case in CASES for core in CORES),
        *((f"Stack, {core}", core, "stack peak", 1, 0) for core in CORES),
        *((f"Flash in kB, {core}", core, "flash, numbers only", 1000, 0) for core in CORES),
        ("Keyed, millions", "handheld", "keyed", 1_000_000, 1),
    ]
    lines = ["| Method | " + " | ".join(title for title, *_ in columns) + " |", "|---|" + "--:|" * len(columns)]
    for method in methods:
        cells = [
            "–" if (value := figures.get((f"{method} {where}", measure))) is None else f"{value / unit:,.{decimals}f}"
            for _, where, measure, unit, decimals in columns
        ]
        lines.append(f"| `{method}` | " + " | ".join(cells) + " |")
    return "\n".join(lines)


class Survey:
    def __init__(self, scratch: Path, quick: bool) -> None:
        self.scratch, self.quick, self.over = scratch, quick, False
        self.limits = tomllib.loads((BOARDS / "budgets.toml").read_text("utf-8"))
        self.budgets = method_budgets(self.limits)
        self.figures: dict[tuple[str, str], int] = {}

    def row(self, subject: str, measure: str, value: int, budget: int | None = None) -> None:
        over = budget is not None and value > budget
        self.over |= over
        self.figures[subject, measure] = value
        say(ROW.format(subject, measure, value, "-" if budget is None else budget) + "  OVER BUDGET" * over)

    def run_probe(self, machine: str, image: Path) -> str:
        return emulator.run_to_end(emulator.qemu(machine, "none", image, *COUNTING), self.scratch)

    def inputs(self, method: str) -> dict[str, str]:
        """Each case of `method`, as the measuring image reads it."""
        template = self.scratch / "template.toml"
        template.write_text(output(*program("jiban"), "new", method), "utf-8")
        files = {"example": example(method), "template": template, "large": large_case(method, self.scratch)}
        return {case: output(*program("list-inputs"), file) for case, file in files.items()}

    def evaluate(self, measuring: Path, inputs: str, subject: str) -> tuple[int, int]:
        """Instructions and stack."""
        (self.scratch / "case.txt").write_text(inputs, "utf-8")
        try:
            said = self.run_probe("mps2-an385", measuring)
        except Failure as failure:
            raise Failure(f"{subject}: {failure}") from None
        return largest("instructions", said, subject), largest("stack", said, subject)

    def methods(self) -> None:
        inputs = {method: self.inputs(method) for method in self.budgets}
        for core, target in CORES.items():
            measuring = images.probe("measure", target, "all-methods")
            slower = self.limits["m0"]["slower"] if target == M0 else 1
            for index, (method, budget) in enumerate(self.budgets.items()):
                subject, deepest = f"{method} {core}", 0
                for case, most in budget.instructions.items():
                    if self.quick and most > QUICK_INSTRUCTIONS:
                        say(ROW.format(subject, f"instructions, {case}", "not run", slower * most))
                        continue
                    instructions, stack = self.evaluate(measuring, inputs[method][case], f"{subject}, {case}")
                    self.row(subject, f"instructions, {case}", instructions, slower * most)
                    deepest = max(deepest, stack)
                self.row(subject, "stack peak", deepest, budget.stack)
                if self.quick and index > 0:
                    continue
                image = images.probe("numbers-only", target, method)
                flash, static_ram = sizes(image)
                self.row(subject, "flash, numbers only", flash, budget.flash)
                self.row(subject, "static RAM, numbers only", static_ram, 0)
                self.row(subject, "labels, numbers only", count_labels(image), 0)

    def micro_bit(self) -> None:
        """Also compares one result of each method with the desktop's, bit for bit."""
        limits, template = self.limits["micro-bit"], self.scratch / "template.toml"
        image = images.probe("micro-bit", M0, *limits["methods"])
        results = self.run_probe("microbit", image).splitlines()
        if len(results) != len(limits["methods"]):
            raise Failure("the micro:bit did not give every result")
        for method, key, bits in map(str.split, results):
            template.write_text(output(*program("jiban"), "new", method), "utf-8")
            values = json.loads(output(*program("jiban"), "check", "--format", "json", template))["values"]
            if struct.pack(">d", values[key]).hex() != bits:
                raise Failure(f"{method}: the micro:bit and the desktop differ on {key}")
        flash, static_ram = sizes(image)
        self.row("four methods, micro:bit", "flash", flash, limits["flash"])
        self.row("four methods, micro:bit", "static RAM", static_ram, 0)

    def serve(self, measuring: Path, method: str) -> str:
        """What the measuring handheld prints as it checks and saves a method's keyed case."""
        inserted = self.scratch / "card.img"
        inserted.unlink(missing_ok=True)
        card.new(inserted)
        with emulator.start(measuring, *COUNTING, *card.drive(inserted)) as device:
            if device.check("--format", "json", keyed_case(method), quiet=True) not in (0, 1):
                raise Failure(f"{keyed_case(method).relative_to(ROOT)} did not run on the emulator")
            # The desktop asks once for each rounding.
            device.wait_for(lambda: len(re.findall("budget .* end", device.said("stderr"))) >= 2)
            said = device.said("stderr")
        try:
            card.get(inserted, self.scratch / "card")
        except subprocess.CalledProcessError:
            raise Failure(f"{method}: the check was not saved") from None
        return said

    def handheld(self) -> None:
        limits = self.limits["handheld"]
        for edition in editions():
            subject, deepest = f"handheld {edition.name}", 0
            measuring = images.handheld("budget+handheld", edition)
            for method in edition.methods:
                said = self.serve(measuring, method)
                keyed = largest("keyed", said, subject)
                self.row(subject, f"keyed {method}", keyed, self.budgets[method].keyed)
                slowest = max(keyed, self.figures.get((f"{method} handheld", "keyed"), 0))
                self.figures[f"{method} handheld", "keyed"] = slowest
                deepest = max(deepest, largest("serving", said, subject))
            image = images.handheld("handheld", edition)
            flash, static_ram = sizes(image)
            self.row(subject, "flash", flash, limits["flash"])
            self.row(subject, "static RAM", static_ram)
            self.row(subject, "stack peak", deepest)
            self.row(subject, "RAM in all", static_ram + deepest, limits["ram"])
            if count_labels(image) == 0:
                raise Failure("the search for labels finds none in the handheld, which has them")

    def picocalc(self) -> None:
        """Its keys and its stack are measured by the test that drives it, which has their budgets."""
        limits = self.limits["picocalc"]
        flash, static_ram = sizes(images.picocalc().with_suffix(".elf"))
        self.row("picocalc", "flash", flash, limits["flash"])
        self.row("picocalc", "static RAM", static_ram, limits["static_ram"])
        if not self.quick:
            workspace.host_tests("--test", "picocalc", "--", "--ignored", "--nocapture")

    def rig(self) -> None:
        limits, measuring = self.limits["rig"], images.rig("rig-budget", "emulator")
        said = emulator.run_to_end(emulator.qemu(emulator.RIG_MACHINE, "null", measuring, *COUNTING, "-no-reboot"))
        if " stack=" not in said:
            raise Failure("the rig's measuring image restarted: one of its assertions failed")
        for measure, name in (("sample", "monitor"), ("with Modbus", "request")):
            for kind in ("mean", "worst"):
                key = f"{name}_{kind}"
                self.row("rig", f"{measure}, {kind}", largest(key, said, "rig"), limits[key])
        (flash, static_ram), stack = sizes(images.rig("rig")), largest("stack", said, "rig")
        self.row("rig", "flash", flash, limits["flash"])
        self.row("rig", "static RAM", static_ram, limits["ram"])
        self.row("rig", "stack peak", stack, limits["ram"])
        self.row("rig", "RAM in all", static_ram + stack, limits["ram"])


PARTS = {
    "methods": Survey.methods,
    "micro-bit": Survey.micro_bit,
    "handheld": Survey.handheld,
    "picocalc": Survey.picocalc,
    "rig": Survey.rig,
}


def measure(parts: list[str], quick: bool = False, table: bool = False) -> int:
    with TemporaryDirectory() as scratch:
        survey = Survey(Path(scratch), quick)
        for part in parts:
            PARTS[part](survey)
    if table:
        say("\n" + markdown(survey.budgets, survey.figures))
    return int(survey.over)


def main(arguments: list[str]) -> int:
    parts = [word for word in arguments if word not in ("--quick", "--markdown")] or list(PARTS)
    if unknown := set(parts) - set(PARTS):
        raise Failure(f"no part is called {min(unknown)}")
    if parts != ["rig"]:
        workspace.build_jiban()
    say(ROW.format("", "", "measured", "budget"))
    return measure(parts, "--quick" in arguments, "--markdown" in arguments)
