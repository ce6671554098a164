"""The PicoCalc in rp2040js."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from . import emulator, npm
from .images import PICOCALC
from .shell import ROOT, Failure, Word, become, need, run

EMULATOR = PICOCALC / "emulator"


def install() -> None:
    """rp2040js and the emulator's linter and type checker, as the lock file pins them."""
    npm.install(EMULATOR)


def lint() -> None:
    npm.check(EMULATOR)
    # The report's one script is held to the same tools.
    script, tools = ROOT / "report/src/document/paginate.js", EMULATOR / "node_modules/.bin"
    run(
        tools / "biome",
        "ci",
        "--error-on-warnings",
        "--indent-style=space",
        "--line-width=120",
        script,
        cwd=script.parent,
    )
    run(
        tools / "tsc", "--allowJs", "--checkJs", "--noEmit", "--strict", "--target", "es2022", script, cwd=script.parent
    )


def rp2040(*arguments: Word) -> list[Word]:
    install()
    return [need("node", "nodejs"), EMULATOR / "main.js", *arguments]


def run_image(arguments: list[str]) -> None:
    become(*rp2040(*arguments))


@dataclass
class PicoCalc:
    process: subprocess.Popen[str]
    answers: IO[str]
    address: str = ""

    def said(self) -> str:
        """The emulator's next line."""
        if not (line := self.answers.readline()):
            raise Failure("the emulator ended")
        return line.rstrip()

    def check(self, *arguments: Word, quiet: bool = False) -> int:
        return emulator.check_on(self.address, *arguments, quiet=quiet)


@contextmanager
def start(image: Path, *flags: Word) -> Iterator[PicoCalc]:
    with subprocess.Popen(rp2040(image, *flags), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        try:
            device = PicoCalc(process, process.stdout)
            device.address = device.said()
            yield device
        finally:
            process.terminate()
