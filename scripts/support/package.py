"""Packages the published crates, and runs a jiban installed from its package and another by git URL."""

import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from . import workspace
from .shell import ROOT, Failure, Word, output, run, say


def install_and_run(folder: Path, *source: Word) -> None:
    """In a folder outside the checkout, where its cargo settings do not apply."""
    folder.mkdir()
    flags = ["--quiet", "--debug", "--root", ".", "--config", 'profile.dev.debug="line-tables-only"']
    run("cargo", "install", *flags, *source, cwd=folder)
    jiban = folder / "bin/jiban"
    for method in workspace.methods():
        case, report = folder / f"{method}.toml", folder / f"{method}.html"
        run(jiban, "new", method, "-o", case, cwd=folder)
        run(jiban, "check", case, "--format", "html", "--lang", "ja", "-o", report, cwd=folder)
        if "<svg" not in report.read_text("utf-8"):
            raise Failure(f"the {method} report from the {folder.name} has no figure")
    say(f"installed from the {folder.name}: new and check run")


def unpack(package: Path, scratch: Path) -> Path:
    run("tar", "-xzmf", package, "-C", scratch)
    crate = (scratch / package.stem).rename(scratch / re.sub(r"-\d+\.\d+\..*", "", package.stem))
    readme = crate / "README.md"
    if not readme.is_file() or not readme.read_bytes():
        raise Failure(f"{package.stem} has no readme")
    for licence in ("LICENSE-MIT", "LICENSE-APACHE"):
        if not (crate / licence).is_file() or (crate / licence).read_bytes() != (ROOT / licence).read_bytes():
            raise Failure(f"{package.stem} lacks {licence}")
    return crate


def main(arguments: list[str]) -> None:
    os.environ["CARGO_TARGET_DIR"] = str(workspace.target_dir())
    packages = workspace.target_dir() / "package"
    for stale in packages.glob("*.crate"):
        stale.unlink()
    run(
        "cargo",
        "package",
        "--locked",
        "--workspace",
        "--exclude=jiban-host-tests",
        "--exclude=jiban-soft-float",
        "--exclude=jiban-web",
        *arguments,
        cwd=ROOT,
    )
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        crates = [unpack(package, scratch) for package in sorted(packages.glob("*.crate"))]
        # The packages stand in for the registry's copies.
        patches = [f"--config=patch.crates-io.{crate.name}.path='{crate}'" for crate in crates if crate.name != "jiban"]
        install_and_run(scratch / "package", "--path", scratch / "jiban", *patches)
        head = output("git", "rev-parse", "HEAD", cwd=ROOT).strip()
        install_and_run(scratch / "repository", "--locked", "--git", ROOT.as_uri(), "--rev", head, "jiban")
