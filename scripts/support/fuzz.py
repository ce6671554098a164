"""Builds fuzz/ with coverage instrumentation on stable Rust, and runs its targets in turn."""

import os
import resource
import shutil
import subprocess

from .shell import ROOT, output, run, say

FUZZ = ROOT / "fuzz"
TARGETS = ["link", "modbus", "card", "case", "spt", "rig-log", "borehole", "archive", "workbook", "laboratory"]


def main(arguments: list[str]) -> int:
    seconds, *targets = arguments or ["120"]
    # Naming the target keeps the instrumentation out of build scripts.
    host = output("rustc", "-vV").partition("host: ")[2].split()[0]
    coverage = [f"-Cllvm-args=-sanitizer-coverage-{each}" for each in ("level=3", "inline-8bit-counters", "pc-table")]
    flags = {"RUSTFLAGS": " ".join(["--cfg fuzzing -Cpasses=sancov-module", *coverage])}
    run("cargo", "build", "--quiet", "--target", host, "--target-dir", "target", cwd=FUZZ, env=flags)
    words = [str(FUZZ / "target" / host / "debug/jiban-fuzz"), "corpus", f"-dict={FUZZ / 'words.dict'}"]
    words += [f"-max_total_time={seconds}", "-timeout=60"]

    # An unoptimised desktop case needs more stack than the usual 8 MiB.
    resource.setrlimit(resource.RLIMIT_STACK, (64 << 20, 64 << 20))
    status = 0
    for target in targets or TARGETS:
        folder = FUZZ / "target/runs" / target
        (folder / "corpus").mkdir(parents=True, exist_ok=True)
        for seeds in ("examples", "cli/tests/fixtures/card"):
            shutil.copytree(ROOT / seeds, folder, dirs_exist_ok=True)
        with (folder / "log").open("wb") as log:
            done = subprocess.run(words, cwd=folder, env={**os.environ, "JIBAN_FUZZ": target}, stderr=log, check=False)
        lines = (folder / "log").read_text("utf-8", "replace").splitlines()
        if done.returncode == 0:
            say(f"{target}: " + "\n".join(line for line in lines if "DONE" in line))
        else:
            say("\n".join([*lines[-40:], f"{target}: FAILED, see fuzz/target/runs/{target}/log"]))
            status = 1
    return status
