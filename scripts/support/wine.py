"""Runs a Windows program under Wine, in a prefix of its own."""

import os
import pty
import select
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .c_library import C99, WARNINGS
from .shell import ROOT, SUPPORT, Failure, apt_install, find, run

HOME = ROOT / "target/wine"
PREFIX = HOME / "prefix"
ENV = {
    "WINEPREFIX": str(PREFIX),
    # Its own errors stay, to tell a failure of Wine from one of the program.
    "WINEDEBUG": "-all,err+all",
    # No offer to download Mono or Gecko, and no entries in the desktop's menus.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
    # Wine reads the names of files in the locale's encoding.
    "LC_ALL": "C.UTF-8",
}
PATIENCE = 300


@dataclass(frozen=True)
class Program:
    exe: Path

    def words(self) -> list[str]:
        return ["wine", str(self.exe)]

    def on_console(self, until: str, *arguments: str) -> tuple[str, bool, int]:
        """What it shows up to `until`, whether it then waits, and its status after Enter."""
        ours, theirs = pty.openpty()
        env = {key: value for key, value in (os.environ | ENV).items() if key != "PROMPT"}
        process = subprocess.Popen([*self.words(), *arguments], stdin=theirs, stdout=theirs, stderr=theirs, env=env)
        try:
            shown, deadline = b"", time.monotonic() + PATIENCE
            while until.encode() not in shown and process.poll() is None and time.monotonic() < deadline:
                if select.select([ours], [], [], 0.2)[0]:
                    shown += os.read(ours, 1 << 16)
            time.sleep(2)
            waits = process.poll() is None
            os.write(ours, b"\r")
            return shown.decode(errors="replace"), waits, process.wait(PATIENCE)
        finally:
            process.kill()
            os.close(ours)
            os.close(theirs)


def install() -> None:
    if not find("wine") or not find("wineserver"):
        apt_install("wine", "wine64")


@contextmanager
def running(exe: Path, drives: dict[str, Path]) -> Iterator[Program]:
    """A copy of `exe`, with the folders of `drives` under their letters."""
    PREFIX.mkdir(parents=True, exist_ok=True)
    shutil.copy(exe, HOME)
    stand_in = ["-shared", SUPPORT / "process_prng.c", "-ladvapi32", "-o", HOME / "bcryptprimitives.dll"]
    run("x86_64-w64-mingw32-gcc", *WARNINGS, *C99, *map(str, stand_in))

    def succeeds(*words: str) -> bool:
        # Wine's services outlive it, and would keep a pipe open.
        with (HOME / "log").open("a") as log:
            ended = subprocess.run(words, env=os.environ | ENV, stdout=log, stderr=log, check=False)
        return ended.returncode == 0

    links = {PREFIX / f"dosdevices/{letter.lower()}:": folder for letter, folder in drives.items()}
    try:
        # One server for all the runs. It ends by itself if this command is killed.
        succeeds("wineserver", "--persistent=60")
        if not succeeds("wine", "wineboot"):
            raise Failure(f"Wine does not start here: see {HOME / 'log'}")
        for link, folder in links.items():
            link.unlink(missing_ok=True)
            link.symlink_to(folder)
        yield Program(HOME / exe.name)
    finally:
        succeeds("wineserver", "--kill")
        for link in links:
            link.unlink(missing_ok=True)
