"""Checks jiban against a folder of real borehole files: borings.py JIBAN FOLDER."""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

CASE = """format = 1
method = "{method}"
earthquake = {{ standard = "jra-2017", motion = "level-1", kh = 0.18 }}
assessment = {{ untested_thickness = 0.5 }}
{piles}
[ground]
boring = {boring}
water_depth = 2.1
"""


def run(jiban: str, status: int, *arguments: str | Path) -> str:
    done = subprocess.run([jiban, *arguments], capture_output=True, encoding="utf-8")
    if done.returncode != status:
        sys.exit(f"{arguments}: status {done.returncode}, not {status}\n{done.stderr}")
    return done.stdout


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"failed: {what}")


def check_readings(jiban: str, folder: Path) -> None:
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    logs = {path.name for path in folder.glob("*.xml") if ".stb." not in path.name}
    require(bool(logs) and logs == set(expected), "every log has an expected reading")
    for name, wanted in expected.items():
        log = json.loads(run(jiban, 0, "boring", folder / name, "--format", "json"))
        found: dict[str, Any] = {
            "version": log["version"],
            "name": log["name"],
            "collar_elevation_m": log["collar_elevation"],
            "layers": [[layer["bottom"], layer["name"]] for layer in log["layers"]],
            "spt": [[test["depth"], test["blows"], test["penetration_mm"]] for test in log["spt"]],
            "water_readings": [{"depth_m": reading.pop("depth"), **reading} for reading in log["water_readings"]],
        }
        for key, value in wanted.items():
            require(found[key] == value, f"{name} {key}: {found[key]}, not {value}")
        paired = (folder / name).with_suffix(".stb.xml").exists()
        require(bool(log["samples"]) == paired, f"{name} has samples if it has a summary")
    print(f"{len(logs)} logs read as expected")


def check_design(jiban: str, folder: Path, scratch: Path) -> None:
    boring = json.dumps(str((folder / "v300_sand_lab.xml").resolve()), ensure_ascii=False)
    results: list[dict[str, Any]] = []
    for method, piles, status in [
        ("liquefaction", "", 1),
        ("sand-compaction", "piles = { diameter = 0.7, target_fl = 1.1 }", 0),
    ]:
        case = scratch / f"{method}.toml"
        case.write_text(CASE.format(method=method, piles=piles, boring=boring), encoding="utf-8")
        report = run(jiban, status, "check", case, "--format", "html")
        for part in ["v300_sand_lab.stb.xml", "ground.defaults.sand.unit_weight"]:
            require(part in report, f"the {method} report names {part}")
        results.append(json.loads(run(jiban, status, "check", case, "--format", "json")))
    before, after = results
    require(before["values"]["pl"] > 0, "the untreated ground liquefies")
    spacing, ratio = after["values"]["spacing"], after["values"]["ratio"]
    require(math.isclose(ratio, math.pi * 0.35**2 / spacing**2), "the ratio is that of the grid")
    loose = [row for row in after["tables"]["depths"] if (row["fl_before"] or 2) < 1.1]
    require(bool(loose) and all(row["fl_after"] >= 1.1 for row in loose), "piles reach the target")
    print(f"PL {before['values']['pl']:.2f} untreated; piles at {spacing:.2f} m")


if __name__ == "__main__":
    check_readings(sys.argv[1], Path(sys.argv[2]))
    with tempfile.TemporaryDirectory() as temporary:
        check_design(sys.argv[1], Path(sys.argv[2]), Path(temporary))
