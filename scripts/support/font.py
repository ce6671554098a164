"""Cuts the handheld's font to the characters that its screens can show.

It needs Debian's xfonts-base, xfonts-mplus and pcf2bdf. Each glyph is its code point (two bytes,
big-endian), then its columns of ten dots from the left, lowest bit first.
"""

import gzip
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from .shell import ROOT

FONTS = Path("/usr/share/fonts/X11/misc")
HEIGHT = 10
# Users' layer names and titles: kana and the usual words of a borehole log.
EXTRA = (
    "".join(map(chr, [*range(0x20, 0x7F), *range(0x3041, 0x3094), *range(0x30A1, 0x30F7)]))
    + "□ー・盛埋戻表土砂礫粘性質混細中粗岩泥炭腐植有機火山灰風化軟硬玉石沖洪積層擁壁地盤改良計算"
)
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


def wanted() -> set[str]:
    """The characters of the core and the handheld, comments aside."""
    sources = [*ROOT.glob("core/src/**/*.rs"), *ROOT.glob("firmware/handheld/src/**/*.rs")]
    sources = [path for path in sources if path.parent.name != "rig_log"]  # No handheld has these.
    lines = [line for path in sources for line in path.read_text(encoding="utf-8").splitlines()]
    return set(EXTRA).union(*(line for line in lines if not line.lstrip().startswith("//")))


def main() -> None:
    narrow = {chr(code): dots for code, dots in glyphs("5x8", 8)}
    wide = {
        (code | 0x8080).to_bytes(2, "big").decode("euc_jp", "ignore"): dots for code, dots in glyphs("mplus_j10r", 8)
    }
    # As drawn, the full stop reads as a plus and gamma as a y.
    narrow["."] = {(1, 6), (2, 6), (1, 7), (2, 7)}
    narrow["γ"] = {(0, 3), (4, 3), (1, 4), (3, 4), (2, 5), (1, 6), (3, 6), (1, 7), (3, 7), (2, 8)}
    narrow["′"] = narrow.get("′", narrow["'"])
    chars = sorted(wanted())
    folder = ROOT / "firmware/handheld/font"
    (folder / "narrow.bin").write_bytes(b"".join(packed(c, narrow[c], 5) for c in chars if c in narrow))
    (folder / "wide.bin").write_bytes(b"".join(packed(c, wide[c], 10) for c in chars if c in wide and c not in narrow))
    print("in neither font:", "".join(c for c in chars if c not in narrow and c not in wide))
