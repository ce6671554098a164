"""The licences of what is compiled into a crate."""

import json
import re
from collections import defaultdict
from pathlib import Path

from .shell import ROOT, output


def texts(folder: Path, licence: str) -> list[str]:
    """A crate's licence files. Where MIT may be chosen alone, that one."""
    named = [path for path in folder.iterdir() if re.match("licen[cs]e|copying|notice", path.name.lower())]
    files = sorted(file for path in named for file in (path.iterdir() if path.is_dir() else [path]))
    mit = [path for path in files if "mit" in path.name.lower() and "AND" not in licence]
    return [path.read_text("utf-8").strip() for path in mit or files]


def notices(package: str, target: str, cwd: Path = ROOT) -> str:
    """Each text once, under the names of those that it covers."""
    edges = ["--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = output("cargo", "tree", "--locked", "--package", package, "--target", target, *edges, cwd=cwd)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = output("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", target, cwd=cwd)
    covered: dict[str, list[str]] = defaultdict(list)
    covered[(ROOT / "LICENSE-MIT").read_text("utf-8").strip()].append("jiban (MIT OR Apache-2.0)")
    for crate in json.loads(metadata)["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in used:
            found = texts(Path(crate["manifest_path"]).parent, crate["license"] or "")
            for text in found or [f"The licence is with its source: {crate['repository']}"]:
                covered[text].append(f"{crate['name']} {crate['version']} ({crate['license']})")
    covered["The licence is with its source: https://github.com/rust-lang/rust"].append(
        "Rust's standard library (MIT OR Apache-2.0)"
    )
    return "\n".join("".join(f"== {name}\n" for name in names) + f"\n{text}\n" for text, names in covered.items())
