"""The host's side: the methods that the core has, and the workspace's programs and tests."""

import os
import tomllib
from pathlib import Path

from .shell import ROOT, Failure, Word, become, output, run


def core_features() -> dict[str, list[str]]:
    features: dict[str, list[str]] = tomllib.loads((ROOT / "core/Cargo.toml").read_text("utf-8"))["features"]
    return features


def methods() -> list[str]:
    """Every method that a device can hold. A method's key is also its feature."""
    return core_features()["all-methods"]


def target_dir() -> Path:
    return ROOT / (os.environ.get("CARGO_TARGET_DIR") or "target")


def program(name: str) -> list[Word]:
    """The words that run a program of the workspace: through cargo, or from the folder in JIBAN_PROGRAMS."""
    if folder := os.environ.get("JIBAN_PROGRAMS"):
        return [Path(folder, name)]
    return ["cargo", "run", "--quiet", "--manifest-path", ROOT / "Cargo.toml", "--bin", name, "--"]


def build_jiban() -> None:
    output(*program("jiban"), "--version")


# Always these flags, since others would compile it all again.
CARGO_TEST = ("cargo", "test", "--locked", "--workspace", "--features", "jiban-host-tests/device-log")


def host_tests(*arguments: str) -> None:
    """Later steps run the programs that this builds."""
    os.environ["JIBAN_PROGRAMS"] = str(target_dir() / "debug")
    run(*CARGO_TEST, *arguments, cwd=ROOT)


def run_program(arguments: list[str]) -> None:
    if not arguments:
        raise Failure("usage: scripts/program NAME [ARGUMENT...]")
    become(*program(arguments[0]), *arguments[1:])


def generate_keys(_: list[str]) -> None:
    jiban = ["cargo", "run", "--quiet", "--package", "jiban", "--"]
    files = {"docs/reference/keys.md": "keys", "schema/case.schema.json": "schema"}
    texts = {path: output(*jiban, subcommand, "--lang", "en", cwd=ROOT) for path, subcommand in files.items()}
    for path, text in texts.items():
        (ROOT / path).write_text(text.rstrip("\n") + "\n", encoding="utf-8")
