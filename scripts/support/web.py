"""scripts/web: the browser page."""

import os
import sys
from pathlib import Path

from . import licences, npm
from .shell import ROOT, Failure, Word, need, run, say
from .toolchain import CARGO_HOME, WASM, WEB, cargo

SOURCE = ROOT / "web"
PAGE = ROOT / "target/web/jiban.html"
BUILD = ROOT / "target/web-build"
CRATE = "jiban-web"
MOST_BYTES = 5_000_000
# As the command has: a case and its solvers live on the stack.
STACK_BYTES = 16 << 20


def module() -> Path:
    """The engine, with the licences of what it holds beside it as .txt. JIBAN_WASM names one that is built already."""
    if named := os.environ.get("JIBAN_WASM"):
        return Path(named).resolve()
    crate = ["--locked", "--package", CRATE, "--lib", "--crate-type", "cdylib", "--profile", "web", "--target", WASM]
    words, env = cargo("rustc", *crate, "--", f"-Clink-arg=-zstack-size={STACK_BYTES}", platform=WEB)
    # A panic's message names its source file, but not this machine's folders. A release brings its own flags.
    if "CARGO_BUILD_RUSTFLAGS" not in env:
        env["CARGO_ENCODED_RUSTFLAGS"] = f"--remap-path-prefix={CARGO_HOME}=cargo"
    # A folder of its own, so that it does not hold up the firmware's builds.
    run(*words, cwd=ROOT, env=env | {"CARGO_TARGET_DIR": str(BUILD)})
    built = BUILD / WASM / "web/jiban_web.wasm"
    built.with_suffix(".txt").write_text(licences.notices(CRATE, WASM), "utf-8")
    return built


def compiled(*sources: Path) -> list[Word]:
    """TypeScript as modules that Node 20 runs, in a folder from which it finds the packages."""
    npm.install(SOURCE)
    folder = SOURCE / "target"
    flags = ["--bundle", "--platform=node", "--format=esm", "--packages=external", "--sourcemap=inline"]
    esbuild = SOURCE / "node_modules/.bin/esbuild"
    run(esbuild, *sources, *flags, "--log-level=warning", f"--outdir={folder}", cwd=SOURCE)
    return [folder / source.with_suffix(".js").name for source in sources]


def build() -> Path:
    engine = module()
    PAGE.parent.mkdir(parents=True, exist_ok=True)
    PAGE.unlink(missing_ok=True)
    run(need("node", "nodejs"), *compiled(SOURCE / "build.ts"), engine, engine.with_suffix(".txt"), PAGE, cwd=SOURCE)
    size = PAGE.stat().st_size
    if size >= MOST_BYTES:
        PAGE.unlink()
        raise Failure(f"the page would have {size:,} bytes, and must stay under {MOST_BYTES:,}")
    print(f"the page has {size:,} bytes, of the {MOST_BYTES:,} allowed", file=sys.stderr)
    return PAGE


def test_built(*arguments: str) -> None:
    """The named files of web/tests, or all. Flags are for Node's test runner."""
    need("chromium")
    flags = [word for word in arguments if word.startswith("-")]
    named = [SOURCE / f"tests/{word}.test.ts" for word in arguments if word not in flags]
    tests = compiled(*(named or sorted(SOURCE.glob("tests/*.test.ts"))))
    runner = ["--enable-source-maps", "--test", "--test-concurrency=1", "--test-reporter=spec"]
    run(need("node", "nodejs"), *runner, *flags, *tests, cwd=SOURCE)


def main(arguments: list[str]) -> None:
    if arguments and arguments[0] != "test":
        raise Failure("usage: scripts/web [test [NAME...] [--FLAG...]]")
    say(str(build()))
    if arguments:
        test_built(*arguments[1:])
