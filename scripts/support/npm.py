"""Node's packages, as a folder's lock file pins them."""

import fcntl
import shutil
import subprocess
import sys
from pathlib import Path

from .shell import ROOT, Failure, need, run


def install(folder: Path) -> None:
    need("node", "nodejs")
    wanted, installed = folder / "package-lock.json", folder / "node_modules/installed.json"
    with wanted.open("rb") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if installed.is_file() and installed.read_bytes() == lock.read():
            return
        if subprocess.run([need("npm"), "ci"], cwd=folder, stdout=sys.stderr, check=False).returncode != 0:
            raise Failure(f"could not install the packages of {folder.relative_to(ROOT)}")
        shutil.copy(wanted, installed)


def check(folder: Path) -> None:
    """Its linter and type checker."""
    install(folder)
    run(need("npm"), "run", "--silent", "check", cwd=folder)
