"""A Windows user's day: jiban.exe under Wine must give what the command of this machine gives."""

import difflib
import io
import json
import os
import shutil
import subprocess
import zipfile
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from . import release, wine, workspace
from .shell import ROOT, Failure, output, say

EXAMPLES = ROOT / "examples"
REPORTED = ("shallow-mixing", "house-columns", "borehole", "mixing-day", "wall-study", "job")
# 表 and ソ end in the byte of a backslash in CP932.
SITE = "現場 表ソ①"
REFUSED = 2


@dataclass(frozen=True)
class Ending:
    status: int
    out: bytes
    err: str


def end(words: list[str], cwd: Path) -> Ending:
    env = os.environ | wine.ENV
    ran = subprocess.run(
        words, cwd=cwd, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=wine.PATIENCE, check=False
    )
    return Ending(ran.returncode, ran.stdout, ran.stderr.decode(errors="replace"))


def content(document: bytes) -> bytes:
    """A workbook's parts, but for the one that holds the time of writing. Anything else as it is."""
    if not document.startswith(b"PK"):
        return document
    with zipfile.ZipFile(io.BytesIO(document)) as book:
        return b"\n".join(name.encode() + book.read(name) for name in book.namelist() if name != "docProps/core.xml")


def difference(expected: bytes, got: bytes) -> str:
    lines = (text.decode(errors="replace").splitlines(keepends=True) for text in (expected, got))
    changes = list(difflib.unified_diff(next(lines), next(lines), "here", "Wine", n=0))
    return "\n".join(repr(line[:200]) for line in changes[:10])


def slashed(document: bytes) -> bytes:
    """JSON with / between folders."""
    return document.replace(b"\\\\", b"/")


def without_files(document: bytes) -> bytes:
    """A case's JSON without the names and checksums of its files."""
    result = json.loads(document or "{}")
    return json.dumps({key: value for key, value in result.items() if key != "sources"}, indent=1).encode()


@dataclass
class Trials:
    program: wine.Program
    native: Path
    # The working folder, which is also drive D:, and drive E:.
    folder: Path
    other_drive: Path
    count: int = 0
    failures: int = 0

    def windows(self, *arguments: str) -> Ending:
        return end([*self.program.words(), *arguments, "--lang=ja"], self.folder)

    def here(self, *arguments: str) -> Ending:
        return end([str(self.native), *arguments, "--lang=ja"], self.folder)

    def record(self, what: str, fault: str) -> None:
        self.count, self.failures = self.count + 1, self.failures + bool(fault)
        say(f"FAILED  {what}\n{fault}" if fault else f"ok      {what}")

    def agree(self, what: str, expected: Ending, got: Ending, wanted: bytes, written: bytes) -> None:
        """Two refusals, or two empty results, do not agree."""
        if expected.status >= REFUSED or not wanted or not written or got.status != expected.status:
            self.record(what, f"status {expected.status} here, {got.status} under Wine\n{expected.err}{got.err}")
        else:
            self.record(what, difference(wanted, written))

    def same(self, *arguments: str) -> None:
        """The same words give the same bytes."""
        expected, got = self.here(*arguments), self.windows(*arguments)
        self.agree(" ".join(arguments), expected, got, content(expected.out), content(got.out))

    def same_file(self, file: str, *arguments: str) -> None:
        """Likewise in a file, which is written and then replaced."""
        expected, path = self.here(*arguments), self.folder / file.replace("\\", "/")
        path.unlink(missing_ok=True)
        self.windows(*arguments, "-o", file)
        if path.exists():
            path.write_bytes(b"an earlier report")
        got = self.windows(*arguments, "-o", file)
        written = content(path.read_bytes()) if path.exists() else b""
        self.agree(" ".join([*arguments, "-o", file]), expected, got, content(expected.out), written)

    def same_result(self, case: str, example: str, note: str = "") -> None:
        """`case` is `example`, spelt or stored another way."""
        expected = self.here("check", f"examples/{example}.toml", "--format=json")
        got = self.windows("check", case, "--format=json")
        self.agree(f"check {case}  {note}".rstrip(), expected, got, without_files(expected.out), without_files(got.out))

    def expands(self, start: list[str], pattern: str, *names: str) -> None:
        expected, got = self.here(*start, *names, "--format=json"), self.windows(*start, pattern, "--format=json")
        self.agree(" ".join([*start, pattern]), expected, got, expected.out, slashed(got.out))

    def refuses(self, cause: str, *arguments: str) -> None:
        got = self.windows(*arguments)
        is_clear = got.status == REFUSED and cause in got.err and "\\\\?\\" not in got.err
        self.record(f"{' '.join(arguments)}  is refused", "" if is_clear else f"status {got.status}: {got.err}")

    def put(self, name: str, text: str, encoding: str = "utf-8", newline: str = "\n") -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        # CP932 lacks the ² and ³ of the examples' comments, for which Notepad writes ?.
        (self.folder / name).write_text(text, encoding=encoding, errors="replace", newline=newline)


def example(name: str, old: str = "", new: str = "") -> str:
    text = (EXAMPLES / name).read_text("utf-8")
    if old not in text:
        raise Failure(f"examples/{name} no longer holds {old}")
    return text.replace(old, new)


def every_example(trials: Trials) -> None:
    for case in sorted(EXAMPLES.rglob("*.toml")):
        name = case.relative_to(ROOT).as_posix()
        # A handheld's case may start without readings.
        if case.parent != EXAMPLES and (refused := trials.here("check", name)).status == REFUSED:
            trials.refuses(refused.err, "check", name)
        else:
            expected, got = trials.here("check", name, "--format=json"), trials.windows("check", name, "--format=json")
            trials.agree(f"check {name} --format=json", expected, got, expected.out, slashed(got.out))


def reports(trials: Trials) -> None:
    shutil.copytree(EXAMPLES, trials.folder, dirs_exist_ok=True)
    (trials.folder / SITE).mkdir(exist_ok=True)
    for name in REPORTED:
        trials.same("check", f"{name}.toml", "--format=html")
        trials.same("check", f"{name}.toml", "--format=xlsx")
    trials.same("check", "shallow-mixing.toml", "--full")
    trials.same("check", "shallow-mixing.toml", "--format=csv")
    trials.same("boring", "borehole.xml", "--format=html")
    trials.same("new", "shallow-mixing")
    trials.same_file(rf"{SITE}\計算書.html", "check", "house-columns.toml", "--format=html")
    trials.same_file(rf"{SITE}\計算書.xlsx", "check", "house-columns.toml", "--format=xlsx")


def encodings(trials: Trials) -> None:
    for encoding in ("utf-8", "utf-8-sig", "cp932", "utf-16"):
        for name, sheet in (("house-columns", "house-sws.csv"), ("mixing-day", "mixing-day.csv")):
            folder = f"{SITE}/{encoding}/{name}"
            trials.put(f"{folder}/住宅.toml", example(f"{name}.toml", f'"{sheet}"', r"'調査\表.csv'"), encoding, "\r\n")
            trials.put(f"{folder}/調査/表.csv", example(sheet), encoding, "\r\n")
            trials.same_result(f"{folder}/住宅.toml".replace("/", "\\"), name, "with its sheet, in CRLF")
    trials.put(f"{SITE}/柱状図/borehole.toml", example("borehole.toml"), "cp932", "\r\n")
    for name in ("borehole.xml", "borehole.stb.xml"):
        trials.put(f"{SITE}/柱状図/{name}", example(name, '"UTF-8"', '"Shift_JIS"'), "cp932", "\r\n")
    trials.same_result(rf"{SITE}\柱状図\borehole.toml", "borehole", "with its log, in CP932 and CRLF")


def paths(trials: Trials) -> None:
    shutil.copy(EXAMPLES / "house-sws.csv", trials.other_drive / "表.csv")
    trials.put(f"{SITE}/data/north.csv", example("house-sws.csv"))
    case = rf"{SITE}\住宅.toml"

    def name_sheet(spelling: str) -> None:
        trials.put(f"{SITE}/住宅.toml", example("house-columns.toml", '"house-sws.csv"', spelling))

    for spelling in (r"'E:\表.csv'", '"E:/表.csv"', r'"DATA\\North.CSV"', rf"'..\{SITE}\data\north.csv'"):
        name_sheet(spelling)
        trials.same_result(case, "house-columns", f"with table = {spelling}")
    for spelling in (rf"D:\{case}", rf"\\?\D:\{case}", rf".\{case}".upper()):
        trials.same_result(spelling, "house-columns")
    trials.refuses("入力ファイルを上書き", "check", case, "-o", rf"d:\{SITE}\DATA\NORTH.CSV")
    trials.refuses("書き込めません", "check", case, "-o", r"D:\ない\計算書.txt")
    trials.refuses("最後の \\ を省いて", "check", f'{SITE}"')
    name_sheet(r'"data\north.csv"')
    trials.refuses("制御文字", "check", case)

    shutil.copy(EXAMPLES / "borehole.xml", trials.other_drive / "柱状図.xml")
    for number, (log, named) in enumerate(
        [(r"E:\柱状図.xml", "E:/柱状図.xml"), (r"D:\examples\borehole.xml", "../examples/borehole.xml")]
    ):
        got = trials.windows("new", "liquefaction", "--boring", log, "-o", rf"{SITE}\新{number}.toml")
        written = trials.folder / SITE / f"新{number}.toml"
        text = written.read_text("utf-8") if written.exists() else got.err
        trials.record(
            f"new liquefaction --boring {log}  names {named}", "" if f'"{named}"' in text else text or "empty"
        )


def wildcards(trials: Trials) -> None:
    names = [f"現場/{name}" for name in ("[改訂]擁壁.toml", "擁壁2.TOML", "擁壁10.toml", "Ｗ.toml")]
    for name in (*names, "現場/.擁壁.toml", "現場/擁壁.txt"):
        trials.put(name, example("shallow-mixing.toml"))
    trials.expands(["check"], r"現場\*.toml", *names)
    trials.expands(["check"], r"現?\擁壁*.Toml", *names[1:3])
    trials.expands(["check"], r"現場\[改訂]*", names[0])
    trials.expands(["check"], r"現場\ｗ.*", names[3])
    trials.same_result(r"D:\現場\擁壁?.toml", "shallow-mixing")
    trials.same_result(r"\\?\D:\現場\擁壁?.toml", "shallow-mixing")
    trials.refuses("一致する名前がありません", "check", r"現場\*.xml")
    trials.refuses("ファイルを一つ指定", "boring", r"examples\*.xml")

    (trials.folder / "card").mkdir()
    got = trials.windows("card", r"現場\*.toml", "-o", "card")
    stored = len(list((trials.folder / "card").iterdir()))
    trials.record(r"card 現場\*.toml -o card", "" if stored == len(names) else f"{stored} files: {got.err}")


def to_site(trials: Trials) -> None:
    trials.put("引渡/house.toml", example("house-to-site.toml"))
    trials.put("引渡/house-sws.csv", example("house-sws.csv"))
    expected = trials.here("handover", "引渡/house.toml", "-o", "引渡/here")
    got = trials.windows("handover", r"引渡\house.toml", "-o", r"引渡\現場")
    wanted, written = (
        b"\n".join(
            file.name.encode() + file.read_bytes() for file in sorted(folder.rglob("*.*")) if file.suffix != ".dxf"
        )
        for folder in (trials.folder / "引渡/here", trials.folder / "引渡/現場")
    )
    trials.agree(r"handover 引渡\house.toml -o 引渡\現場", expected, got, wanted, written)
    logs = ["記録/day2.csv", "記録/day10.CSV"]
    for log, column in zip(logs, ("C-12", "C-15"), strict=True):
        trials.put(log, example("mixing-day.csv", "C-12", column), "cp932", "\r\n")
    trials.expands(["completion", "引渡/here"], r"記録\day*.csv", *logs)


def double_click(trials: Trials) -> None:
    for what, arguments in (("a double click", []), ("a dropped case", [r"D:\examples\job.toml"])):
        shown, waits, status = trials.program.on_console("jiban.html", *arguments)
        is_held = "jiban.html" in shown and waits and status == REFUSED
        trials.record(f"{what} keeps the console open", "" if is_held else f"status {status}: {shown!r}")
    trials.refuses("check")


def main(arguments: list[str]) -> int:
    if arguments:
        raise Failure("usage: scripts/wine")
    wine.install()
    # First, since a release's flags stay set.
    workspace.build_jiban()
    native = Path(os.environ.get("JIBAN_PROGRAMS") or workspace.target_dir() / "debug", "jiban").resolve()
    exe = release.windows_command()
    with TemporaryDirectory() as first, TemporaryDirectory() as second:
        folder, other_drive = Path(first), Path(second)
        shutil.copytree(EXAMPLES, folder / "examples")
        with wine.running(exe, {"D": folder, "E": other_drive}) as program:
            trials = Trials(program, native, folder, other_drive)
            if (started := trials.windows("--version")).status != 0:
                say(f"FAILED  jiban.exe does not start: status {started.status}\n{started.err}")
                return 1
            for group in (every_example, reports, encodings, paths, wildcards, to_site, double_click):
                say(f"== {group.__name__.replace('_', ' ')}")
                group(trials)
    version = output("wine", "--version").strip()
    say(f"{trials.count - trials.failures} of {trials.count} trials passed under {version}")
    return int(trials.failures > 0)
