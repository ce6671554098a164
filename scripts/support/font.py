"""Makes the handheld's fonts: a small one of what its screens can show, and a large one of all JIS X 0208.

It needs Debian's xfonts-base, xfonts-mplus, xfonts-shinonome and pcf2bdf. Each glyph is its code point (two bytes,
big-endian), then its dots, lowest bit first: the small font's in columns of ten, the large one's in sixteen rows.
"""

import gzip
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from .shell import ROOT

FONTS = Path("/usr/share/fonts/X11/misc")
FOLDER = ROOT / "firmware/handheld/font"
HEIGHT = 10
LARGE_HEIGHT = 16
# Users' layer names and titles: kana and the usual words of a borehole log.
EXTRA = (
    "".join(map(chr, [*range(0x20, 0x7F), *range(0x3041, 0x3094), *range(0x30A1, 0x30F7)]))
    + "□ー・盛埋戻表土砂礫粘性質混細中粗岩泥炭腐植有機火山灰風化軟硬玉石沖洪積層擁壁地盤改良計算"
)
# Files and folders whose words are never on the small display.
NEVER_SMALL = {
    *("rig_log", "search", "quantities", "wall", "works", "space.rs", "report_sides.rs"),
    *("supplement", "working.rs", "jet_plan.rs", "specification.rs", "diagrams.rs", "report_conditions.rs"),
    *("jet_soils.rs", "untreated.rs"),
    *("table", "day.rs", "proposal.rs", "start.rs", "typed.rs"),
}
# Sources whose words only some editions show. Each part has a file, which screen/font.rs links by its methods.
PARTS = {
    "compaction": ("methods/compaction/", "mechanics/liquefaction/effects"),
    "deep": ("methods/mixing/deep_mixing",),
    "footing": ("methods/bearing/", "methods/mixing/shallow_mixing/"),
    "house": (
        "methods/house/",
        "mechanics/plan",
        "mechanics/house_",
        "mechanics/notice",
        "mechanics/improved_slab",
        "mechanics/sounding/",
    ),
    "jet": ("methods/jet/", "mechanics/jet/"),
    "field": ("methods/field/", "mechanics/sounding/"),
}
Dots = set[tuple[int, int]]


def glyphs(name: str, baseline: int) -> Iterator[tuple[int, Dots]]:
    """Each code of a font with its dots, on a `baseline` counted from the top of the cell."""
    pcf = gzip.decompress((FONTS / f"{name}.pcf.gz").read_bytes())
    bdf = subprocess.run(["pcf2bdf"], input=pcf, capture_output=True, check=True).stdout.decode("latin-1")
    for code, box, rows in re.findall(r"ENCODING (\d+).*?BBX ([^\n]+).*?BITMAP\n(.*?)ENDCHAR", bdf, re.S):
        width, height, left, bottom = map(int, box.split())
        yield (
            int(code),
            {
                (left + x, baseline - bottom - height + y)
                for y, row in enumerate(rows.split())
                for x in range(width)
                if int(row, 16) >> (4 * len(row) - 1 - x) & 1
            },
        )


def packed(char: str, dots: Dots, width: int) -> bytes:
    bits = sum(1 << (x * HEIGHT + y) for x, y in dots if 0 <= x < width and 0 <= y < HEIGHT)
    return ord(char).to_bytes(2, "big") + bits.to_bytes((width * HEIGHT + 7) // 8, "little")


def parts_of(path: Path) -> list[str]:
    """Its keys in PARTS, or "wide" if any edition may show it."""
    inside = path.relative_to(ROOT).as_posix().removeprefix("core/src/")
    return [part for part, starts in PARTS.items() if inside.startswith(starts)] or ["wide"]


def wanted(part: str | None = None) -> set[str]:
    """The characters of the core and the handheld, or of one part of them, comments aside."""
    sources = [*ROOT.glob("core/src/**/*.rs"), *ROOT.glob("firmware/handheld/src/**/*.rs")]
    sources = [path for path in sources if not {path.parent.name, path.name} & NEVER_SMALL]
    sources = [path for path in sources if part in (None, *parts_of(path))]
    lines = [line for path in sources for line in path.read_text(encoding="utf-8").splitlines()]
    return set(EXTRA).union(*(line for line in lines if not line.lstrip().startswith("//")))


def japanese(name: str, baseline: int, encoding: str = "euc_jp") -> dict[str, Dots]:
    """A JIS X 0208 font by character, as `encoding` maps that set to Unicode."""
    coded = (((code | 0x8080).to_bytes(2, "big"), dots) for code, dots in glyphs(name, baseline))
    named = {code.decode("euc_jp", "ignore"): dots for code, dots in coded}
    return {c.encode(encoding, "ignore").decode(encoding): dots for c, dots in named.items() if c}


def write_large_file(name: str, font: dict[str, Dots], width: int) -> None:
    def bits(dots: Dots) -> bytes:
        number = sum(1 << (y * width + x) for x, y in dots if 0 <= x < width and 0 <= y < LARGE_HEIGHT)
        return number.to_bytes(width * LARGE_HEIGHT // 8, "little")

    (FOLDER / name).write_bytes(b"".join(ord(c).to_bytes(2, "big") + bits(font[c]) for c in sorted(font) if c))


def drawn(top: int, *rows: str) -> Dots:
    return {(x, top + y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == "#"}


def write_large() -> None:
    """It depends on no label, so that it seldom changes."""
    # Windows gives a few characters, such as the wave dash, other code points.
    wide = japanese("shnmk16", 14) | japanese("shnmk16", 14, "cp932")
    latin = {chr(code): dots for code, dots in glyphs("shnm8x16ab", 14) if 0x20 <= code < 0x7F or code > 0xA0}
    signs = {chr(code): dots for name in ("9x18", "9x18B") for code, dots in glyphs(name, 14)}
    ranges = [(0x100, 0x17F), (0x391, 0x3D6), (0x2010, 0x208E), (0x2190, 0x2195), (0x2200, 0x2265)]
    narrow = {c: dots for c, dots in signs.items() if any(low <= ord(c) <= high for low, high in ranges) and c != "※"}
    kana = {chr(code - 0xA1 + 0xFF61): dots for code, dots in glyphs("shnm8x16r", 14) if 0xA1 <= code <= 0xDF}
    narrow |= latin | kana
    # As drawn, the full stop leaves a gap in a number, sigma reads as a six and the root as a tick.
    narrow["."] = {(x, y) for x in (2, 3, 4) for y in (11, 12, 13)}
    narrow["σ"] = drawn(6, "..######", ".##.##..", *["##...##."] * 4, ".##.##..", "..###...")
    narrow["√"] = drawn(1, "....####", *["....#..."] * 6, "##..#...", ".#.#....", ".#.#....", *["..##...."] * 3)
    write_large_file("large-narrow.bin", narrow, 8)
    write_large_file("large-wide.bin", {c: dots for c, dots in wide.items() if c not in narrow}, 16)
    print("not in the large font:", "".join(sorted(wanted() - set(narrow) - set(wide))))


def write_small() -> None:
    narrow = {chr(code): dots for code, dots in glyphs("5x8", 8)}
    wide = japanese("mplus_j10r", 8)
    # As drawn, the full stop reads as a plus and gamma as a y.
    narrow["."] = {(1, 6), (2, 6), (1, 7), (2, 7)}
    narrow["γ"] = {(0, 3), (4, 3), (1, 4), (3, 4), (2, 5), (1, 6), (3, 6), (1, 7), (3, 7), (2, 8)}
    narrow["′"] = narrow.get("′", narrow["'"])
    chars = sorted(wanted())
    (FOLDER / "narrow.bin").write_bytes(b"".join(packed(c, narrow[c], 5) for c in chars if c in narrow))
    common = wanted("wide")
    for name, own in {"wide": common, **{part: wanted(part) - common for part in PARTS}}.items():
        drawable = sorted(c for c in own if c in wide and c not in narrow)
        (FOLDER / f"{name}.bin").write_bytes(b"".join(packed(c, wide[c], 10) for c in drawable))
    print("not in the small font:", "".join(c for c in chars if c not in narrow and c not in wide))


def main() -> None:
    write_small()
    write_large()
