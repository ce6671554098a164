"""scripts/test: installs what is missing and runs every test."""

import os
import sys
from contextlib import ExitStack

from . import c_library, npm, picocalc, python_lints, web
from .shell import ROOT, Failure, apt_install, beside, command, find, need, output, say
from .toolchain import CORTEX_M, WEB, route
from .workspace import CARGO_TEST, host_tests, target_dir

# Programs, each with its Debian package.
NEEDED = {
    "qemu-system-arm": "qemu-system-arm",
    "chromium": "chromium",
    "pdftotext": "poppler-utils",
    "mcopy": "mtools",
    "sfdisk": "fdisk",
    "mbpoll": "mbpoll",
    "size": "binutils",
}


def set_up() -> None:
    missing = [package for program, package in (NEEDED | c_library.NEEDED).items() if not find(program)]
    if not find("fc-list") or not output("fc-list", ":lang=ja"):
        missing += ["fontconfig", "fonts-noto-cjk"]
    if missing:
        apt_install(*missing)
    route(CORTEX_M)
    route(WEB)
    python_lints.install()
    picocalc.install()
    npm.install(web.SOURCE)


def main(arguments: list[str]) -> None:
    """Linking an image or running an emulator takes one core, so other work goes on beside them."""
    if arguments and (arguments[0] != "--beside" or len(arguments) < 2):
        raise Failure("usage: scripts/test [--beside COMMAND...]")
    need("cc", "build-essential")
    if not find("cargo"):
        raise Failure("Rust is not installed: see https://rustup.rs")
    with ExitStack() as others:
        with beside(*CARGO_TEST, "--no-run", "--quiet", cwd=ROOT):
            set_up()
            others.enter_context(beside(sys.executable, "-m", "support.cross_builds", cwd=ROOT / "scripts"))
        # The images are the longest chain, and the emulators wait for them.
        os.nice(5)
        os.environ["JIBAN_PROGRAMS"] = str(target_dir() / "debug")
        others.enter_context(beside(ROOT / "scripts/web", "test"))
        if arguments:
            others.enter_context(beside(*arguments[1:], cwd=ROOT))
        say("== host tests")
        host_tests()
        say("== reports in a browser, and the slow properties")
        host_tests("--test", "layout", "--test", "properties", "--", "--ignored")
        say("== the handheld and the rig controller in QEMU")
        host_tests("--test", "emulator", "--test", "handheld", "--test", "rig", "--", "--ignored")
        say("== the PicoCalc in rp2040js")
        host_tests("--test", "picocalc", "--", "--ignored", "--nocapture")


if __name__ == "__main__":
    command(main)
