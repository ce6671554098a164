"""Running programs, installing those that are missing, and ending a command with the right status."""

import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[2]
SUPPORT = ROOT / "scripts/support"
Word = str | Path


class Failure(Exception):
    """Ends the command with its message and status 2."""


def command(main: Callable[[list[str]], int | None], *first: str) -> NoReturn:
    """Runs `main` on `first` and the command line. A signal unwinds it, so that its emulator is stopped."""
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        sys.exit(main([*first, *sys.argv[1:]]))
    except (Failure, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        sys.exit(2)
    except subprocess.CalledProcessError as failed:
        sys.exit(failed.returncode if failed.returncode > 0 else 128 - failed.returncode)
    except KeyboardInterrupt:
        sys.exit(130)


def say(line: str) -> None:
    """Prints at once, to keep its place among the output of other programs."""
    print(line, flush=True)


def run(*words: Word, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> None:
    """Runs a program with `env` added to the environment. Its failure ends the command."""
    subprocess.run(words, cwd=cwd, env={**os.environ, **(env or {})}, check=True)


def output(*words: Word, cwd: Path | None = None) -> str:
    return subprocess.run(words, cwd=cwd, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def succeeds(*words: Word) -> bool:
    return subprocess.run(words, capture_output=True, check=False).returncode == 0


@contextmanager
def beside(*words: Word, cwd: Path | None = None) -> Iterator[None]:
    """Runs a program during the block, and then prints its output in one piece. Its failure ends the command."""
    with TemporaryFile() as log:
        process = subprocess.Popen(words, cwd=cwd, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            yield
            status = process.wait()
        finally:
            process.terminate()
            process.wait()
        log.seek(0)
        say(log.read().decode(errors="replace").rstrip())
    if status != 0:
        raise subprocess.CalledProcessError(status, words)


def become(*words: Word) -> NoReturn:
    """Replaces this process, so that whoever ends the command ends the program."""
    sys.stdout.flush()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execvp(words[0], words)


def apt_install(*packages: str) -> None:
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        raise Failure(f"install these with your package manager, then try again: {names}")
    apt = ["sudo"] * (os.geteuid() != 0) + ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]
    print(f"installing {names}", file=sys.stderr)
    for step in (["update", "-qq"], ["install", "-y", "-qq", "--no-install-recommends", *packages]):
        if subprocess.run(apt + step, stdout=sys.stderr, check=False).returncode != 0:
            raise Failure(f"could not install {names}")


def find(program: str) -> str | None:
    return shutil.which(program, path=os.pathsep.join([*os.get_exec_path(), "/usr/sbin", "/sbin"]))


def need(program: str, package: str | None = None) -> str:
    """The path of `program`, after installing its Debian package if it is missing."""
    if not find(program):
        apt_install(package or program)
    return find(program) or program
