"""What CI adds to scripts/test."""

import os
import sys

from support import npm, picocalc, python_lints, web
from support.c_library import C_API
from support.images import PICOCALC, RIG_BOARD, of_core
from support.shell import ROOT, command, run, say, succeeds
from support.toolchain import BOARDS, M3, cross
from support.workspace import host_tests, target_dir

WHOLE = ("--all-targets", "--all-features")
STRICT = ("--", "-D", "warnings")


def real_boreholes() -> None:
    borings = ROOT / (os.environ.get("BORINGS") or "../shared/borings")
    if not borings.is_dir():
        print(f"NOT RUN: {borings} is absent; set BORINGS to a folder of logs with expected.json", file=sys.stderr)
        return
    run(sys.executable, ROOT / ".ci/borings.py", target_dir() / "debug/jiban", borings)
    os.environ["BORINGS"] = str(borings.resolve())
    host_tests("--test", "real_ground", "--", "--ignored", "--nocapture")


def main(_: list[str]) -> None:
    os.chdir(ROOT)
    say("== Python lints")
    python_lints.check()

    say("== lints and types of the PicoCalc's emulator")
    picocalc.lint()

    say("== lints and types of the page")
    npm.check(web.SOURCE)

    if not succeeds("cargo", "fmt", "--version") or not succeeds("cargo", "clippy", "--version"):
        run("rustup", "component", "add", "rustfmt", "clippy")

    say("== workspace lints")
    run("cargo", "fmt", "--all", "--check")
    run("cargo", "check", "--locked", "--workspace", "--all-features")
    run("cargo", "clippy", "--locked", "--workspace", *WHOLE, *STRICT)

    say("== lints of the fuzzer and the peer benchmark")
    # Nothing is linked, so naming a libFuzzer spares building one.
    unlinked = {"CUSTOM_LIBFUZZER_PATH": "unused/libfuzzer.a"}
    for crate in ("fuzz", "benchmarks/peer"):
        manifest = f"--manifest-path={crate}/Cargo.toml"
        run("cargo", "fmt", manifest, "--check")
        run("cargo", "clippy", "--locked", manifest, "--target-dir", "target", *WHOLE, *STRICT, env=unlinked)

    say("== board lints")
    run("cargo", "fmt", "--all", "--check", cwd=BOARDS)
    for board in (BOARDS, RIG_BOARD):
        cross("clippy", "--locked", "--release", *STRICT, cwd=board)
        cross("clippy", "--locked", "--release", "--features", "emulator", *STRICT, cwd=board)
    cross("clippy", "--locked", "--release", *STRICT, cwd=PICOCALC)
    cross("clippy", "--locked", "--release", "--package", "jiban-card-bus", *STRICT)
    probes = ["--package", "jiban-probes", "--features", of_core("all-methods", "monitor")]
    cross("clippy", "--locked", "--release", *probes, *STRICT)

    # Its C is compiled by scripts/test, with warnings and GCC's analyser as errors.
    say("== lints of the C library")
    run("cargo", "fmt", "--check", cwd=C_API)
    cross("clippy", "--locked", "--release", "--all-features", "--target", M3, *STRICT, cwd=C_API)

    say("== real borehole files")
    real_boreholes()


if __name__ == "__main__":
    command(main)
