"""Builds the files of a release, with their checksums."""

import base64
import gzip
import hashlib
import os
import re
import shutil
from collections.abc import Callable
from functools import cache
from pathlib import Path

from . import images, licences, uf2, web
from .shell import ROOT, Failure, find, need, output, run, say, succeeds
from .toolchain import CARGO_HOME, M0, M4F, Platform, has_targets, printed, rustup_adds

FILES, BUILD = ROOT / "target/release-files", ROOT / "target/release-build"
SUMS = "SHA256SUMS"
LINUX, WINDOWS = "x86_64-unknown-linux-gnu", "x86_64-pc-windows-gnu"
RIG_FLASH, RIG_FLASH_BYTES = 0x0800_0000, 768 << 10


@cache
def prepare() -> None:
    """Has every later build write neutral names for this machine's folders, which panic messages would carry."""
    if not find("cargo"):
        raise Failure("Rust is not installed: see https://rustup.rs")
    for variable in ("RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "CARGO_BUILD_RUSTFLAGS"):
        if variable in os.environ:
            raise Failure(f"unset {variable}: a release is built with its own flags")
    # The registry's folder exists only once a crate is unpacked.
    output("cargo", "tree", "--locked", "--package", "jiban", cwd=ROOT)
    registries = sorted(folder for folder in CARGO_HOME.glob("registry/src/*") if folder.is_dir())
    names = {ROOT: "jiban", printed("rustc", "sysroot"): "rust"} | dict.fromkeys(registries, "crates")
    if spaced := [folder for folder in names if re.search(r"\s", str(folder))]:
        raise Failure(f"cargo's flags cannot hold the space in {spaced[0]}; build in a folder without one")
    # This variable adds to the boards' own flags. RUSTFLAGS would replace them.
    os.environ["CARGO_BUILD_RUSTFLAGS"] = " ".join(f"--remap-path-prefix={old}={new}" for old, new in names.items())
    os.environ["CARGO_INCREMENTAL"] = "0"


def refuse_local_paths(name: str, content: bytes) -> None:
    """The page holds its module as gzip in base64, so that is searched too."""
    packed = re.findall(rb"H4sI[A-Za-z0-9+/]{1000,}={0,2}", content)
    texts = [content, *(gzip.decompress(base64.b64decode(piece)) for piece in packed)]
    # A checkout at /src is not every src/ of a crate.
    checkout = [folder for folder in ROOT.iterdir() if folder.is_dir()]
    for folder in (*checkout, CARGO_HOME, printed("rustc", "sysroot") / "lib/rustlib"):
        if any(os.fsencode(f"{folder}/") in text for text in texts):
            raise Failure(f"{name} holds a path of this machine, {folder}")


@cache
def page() -> Path:
    """The page that the commands embed: built here, unless JIBAN_WEB_PAGE names one."""
    if given := os.environ.get("JIBAN_WEB_PAGE"):
        if not Path(given).is_file():
            raise Failure(f"JIBAN_WEB_PAGE names {given}, which is not a file")
        return Path(given).resolve()
    prepare()
    return web.build()


def command_for(system: str, target: str, linker: str, package: str) -> Path:
    """The folder in which the command is built."""
    prepare()
    platform = Platform(system, (target,), "std")
    if not has_targets(platform) and not rustup_adds(platform):
        raise Failure(f"the {system} command cannot be built here: `rustup target add {target}` fails")
    if not succeeds(need(linker, package), "--version"):
        raise Failure(f"the {system} command cannot be built here: {linker} does not run")
    env = {"CARGO_TARGET_DIR": str(BUILD), "CARGO_PROFILE_RELEASE_STRIP": "true", "JIBAN_WEB_PAGE": str(page())}
    run(
        "cargo",
        "build",
        "--release",
        "--locked",
        "--package=jiban",
        "--bin=jiban",
        "--target",
        target,
        cwd=ROOT,
        env=env,
    )
    return BUILD / target / "release"


def windows_command() -> Path:
    return command_for("Windows", WINDOWS, "x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64") / "jiban.exe"


def linux_command() -> Path:
    return command_for("Linux", LINUX, "cc", "build-essential") / "jiban"


def publish(name: str, content: bytes, mode: int = 0o644) -> None:
    refuse_local_paths(name, content)
    (FILES / name).write_bytes(content)
    (FILES / name).chmod(mode)


def picocalc() -> None:
    image = images.picocalc()
    # A UF2 file cuts its text into blocks.
    refuse_local_paths(image.name, uf2.flash_of(image.with_suffix(".elf").read_bytes()))
    publish("jiban-picocalc.uf2", image.read_bytes())


def rig() -> None:
    elf = images.rig("rig").read_bytes()
    publish("jiban-rig-stm32f405.elf", elf)
    publish("jiban-rig-stm32f405.bin", uf2.flash_of(elf, RIG_FLASH, RIG_FLASH_BYTES))


def licence_files() -> None:
    for name in ("LICENSE-MIT", "LICENSE-APACHE"):
        publish(name, (ROOT / name).read_bytes())
    fonts = (ROOT / "firmware/handheld/font/README.md").read_text("utf-8")
    held = {
        "jiban.html, and the copy within each command": "The licences are at the end of the page's own text.\n",
        "jiban": licences.notices("jiban", LINUX),
        "jiban.exe": licences.notices("jiban", WINDOWS),
        "jiban-picocalc.uf2": f"{licences.notices('jiban-picocalc', M0, images.PICOCALC)}\n{fonts}",
        "jiban-rig-stm32f405": licences.notices("jiban-stm32f405", M4F, images.RIG_BOARD),
    }
    publish("THIRD-PARTY.txt", "\n".join(f"======== {file}\n\n{text}" for file, text in held.items()).encode())


PARTS: dict[str, Callable[[], None]] = {
    "page": lambda: publish("jiban.html", page().read_bytes()),
    "linux": lambda: publish("jiban", linux_command().read_bytes(), 0o755),
    "windows": lambda: publish("jiban.exe", windows_command().read_bytes(), 0o755),
    "picocalc": picocalc,
    "rig": rig,
    "licences": licence_files,
}


def main(arguments: list[str]) -> None:
    if not set(arguments) <= PARTS.keys():
        raise Failure(f"usage: scripts/release {' '.join(f'[{part}]' for part in PARTS)}")
    prepare()
    if not arguments and FILES.exists():
        shutil.rmtree(FILES)
    FILES.mkdir(parents=True, exist_ok=True)
    # A run that fails leaves no checksums, so its folder cannot pass for a release.
    (FILES / SUMS).unlink(missing_ok=True)
    for part in arguments or PARTS:
        say(f"== {part}")
        PARTS[part]()
    files = sorted(FILES.iterdir())
    sums = [f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in files]
    (FILES / SUMS).write_text("".join(sums), encoding="utf-8")
    for file in (*files, FILES / SUMS):
        say(f"{file.stat().st_size:>12,}  {file.relative_to(ROOT)}")
