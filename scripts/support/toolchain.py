"""The one place that chooses a cross toolchain: rustup's targets, or Debian's Rust, which builds them from source."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from .shell import ROOT, Failure, apt_install, need, output, run

BOARDS = ROOT / "firmware/boards"
CROSS_DIR = BOARDS / "target"
M0, M3, M4F = "thumbv6m-none-eabi", "thumbv7m-none-eabi", "thumbv7em-none-eabihf"
WASM = "wasm32-unknown-unknown"
CARGO_HOME = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo")


@dataclass(frozen=True)
class Platform:
    name: str
    targets: tuple[str, ...]
    # What Debian's Rust builds from source.
    library: str


CORTEX_M = Platform("Cortex-M", (M0, M3, M4F), "core")
WEB = Platform("WebAssembly", (WASM,), "std,panic_abort")


def printed(rustc: str, what: str) -> Path:
    return Path(output(rustc, "--print", what).strip())


def has_targets(platform: Platform) -> bool:
    installed = printed("rustc", "sysroot") / "lib/rustlib"
    return all((installed / target).is_dir() for target in platform.targets)


def has_debian_rust() -> bool:
    if not all(os.access(f"/usr/bin/{name}", os.X_OK) for name in ("cargo", "cargo-clippy", "rustc")):
        return False
    return (printed("/usr/bin/rustc", "sysroot") / "lib/rustlib/src/rust/library/core/Cargo.toml").is_file()


def rustup_adds(platform: Platform) -> bool:
    try:
        subprocess.run(["rustup", "target", "add", *platform.targets], stdout=sys.stderr, timeout=180, check=True)
    except (OSError, subprocess.SubprocessError):
        return False
    return True


@cache
def route(platform: Platform) -> Literal["rustup", "debian"]:
    """rustup where the targets are installed or can be. A machine set up for either is not asked to download."""
    if not shutil.which("cargo"):
        raise Failure("Rust is not installed: see https://rustup.rs")
    if has_targets(platform):
        return "rustup"
    if not has_debian_rust():
        if rustup_adds(platform):
            return "rustup"
        print(f"rustup cannot add the {platform.name} targets; using Debian's Rust for them", file=sys.stderr)
        apt_install("rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy")
    if platform == WEB:
        need("wasm-ld", "lld")
    return "debian"


def cargo(subcommand: str, *arguments: str, platform: Platform = CORTEX_M) -> tuple[list[str], dict[str, str]]:
    """The words and the whole environment of a cargo command for `platform`."""
    env = {**os.environ, "CARGO_TARGET_DIR": str(CROSS_DIR)}
    if route(platform) == "rustup":
        return ["cargo", subcommand, *arguments], env
    linker_dir = printed("rustc", "target-libdir").parent / "bin"  # rust-lld
    env |= {
        "PATH": f"/usr/bin:{os.environ['PATH']}:{linker_dir}",
        "CARGO": "/usr/bin/cargo",
        "RUSTC": "/usr/bin/rustc",
        "RUSTC_BOOTSTRAP": "1",
    }
    # Called as `cargo clippy`, it would be rustup's.
    program = "/usr/bin/cargo-clippy" if subcommand == "clippy" else "/usr/bin/cargo"
    return [program, subcommand, f"-Zbuild-std={platform.library}", *arguments], env


def cross(subcommand: str, *arguments: str, cwd: Path = BOARDS, platform: Platform = CORTEX_M) -> None:
    words, env = cargo(subcommand, *arguments, platform=platform)
    run(*words, cwd=cwd, env=env)
