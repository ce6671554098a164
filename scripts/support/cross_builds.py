"""Builds and measures the firmware. scripts/test runs this as a process beside the host's tests."""

from . import budgets, c_example, emulator, images, workspace
from .editions import editions
from .images import RELEASE, RIG_BOARD, of_core
from .shell import Failure, command, say
from .toolchain import CORTEX_M, M0, M3, cross


def arithmetic() -> None:
    """The routines of firmware/soft-float, on the cores that they are for."""
    for target in (M3, M0):
        said = emulator.run_to_end(emulator.qemu("mps2-an385", "none", images.probe("arithmetic", target)))
        if "pairs agree" not in said:
            raise Failure(f"{target}: {said}")
        say(f"f64 on {target}: {said.strip()}")


def cortex_m() -> None:
    """Only `core` exists on the Debian route, so there a use of alloc fails to compile.

    On either route it fails when the images link, for want of an allocator.
    """
    images.picocalc()
    for edition in editions():
        images.handheld("budget+handheld", edition)
    images.rig("rig", "emulator")
    images.no_panic([])
    for target in (M3, M0):
        images.probe("measure", target, "all-methods")
    probes = [*RELEASE, "--lib", "--package", "jiban-probes", "--features"]
    cross("build", *probes, of_core("all-methods", "rig-log", "figures", "working", "defmt", "serde"), cwd=RIG_BOARD)
    say(f"the core builds for {' '.join(CORTEX_M.targets)}")
    for features in ["", *map(of_core, ["defmt", "serde", *workspace.methods(), "monitor", "rig-log"])]:
        cross("check", *probes, features)
    say("the core builds with each feature alone")


def main(_: list[str]) -> int:
    say("== Cortex-M builds, and the no-panic proof")
    cortex_m()
    arithmetic()
    c_example.build_all()
    # The rest runs the host's programs, so this waits until they are built.
    workspace.host_tests("--no-run", "--quiet")
    say("== the C library, on the host and in QEMU")
    c_example.test_built()
    say("== budgets")
    return budgets.main(["--quick"])


if __name__ == "__main__":
    command(main)
