#!/usr/bin/env python3
"""Measures every table of docs/performance.md, and writes it between its marks there. Run it on a quiet machine.

It needs NumPy, SciPy, Hyperhull's wheel, and Debian's libcdd-tools and lrslib.
"""

import argparse
import re
import subprocess
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
from workloads import PERF, gaussian, measure  # noqa: E402

PAGE = PERF.parent / "docs/performance.md"
PUBLIC = {"iris", "photo-pixels", "abalone", "diamonds", "shuttle", "wine-white", "letter", "satellite", "fashion"}
"""The data sets that are not generated. A table leaves out those that it is not given."""

TABLES = {
    "warm": [
        "warm --peers peer disc-2d circle-2d ball-3d sphere-3d photo-pixels gauss-4d tight-clusters-4d lifted-4d"
        " gauss-6d diamonds shuttle cube-10d wine-white letter satellite mixtures-100d fashion"
    ],
    "dimension": ["dimension --limit 2 --warmup 1.5 ../docs/dimension.svg"],
    "jvm": ["jvm"],
    "python": ["python"],
    "cold": ["cold --limit 4 iris disc-2d ball-3d gauss-6d diamonds wine-white letter fashion"],
    "load": ["load"],
    "options": [
        "options letter:--tolerance=0.01 letter:--tolerance=0.03 rounded-flat:--tolerance=1e-6"
        " unit-embeddings:--minimize=1"
    ],
    "exact": ["exact --peers cddlib,lrs --limit 5 abalone diamonds wine-white shuttle"],
    "shapes": ["shapes"],
    "scaling": ["scaling"],
    "surface": ["surface"],
    "volume": ["volume"],
    "jobs": ["polyhedra", "analyses --limit 15", "questions"],
    "query": ["query --limit 5 1500x12 400x12", "query --limit 5 5000x100 400x100"],
    "live": ["live"],
    "cancel": ["cancel ball-3d shuttle fashion"],
    "ablation": ["ablation gauss-6d satellite varied-norms-24d"],
    "kernels": [],
    "tune": ["tune"],
}
"""For each table, the arguments of perf/compare that print its rows. `NxM` is a Gaussian cloud."""


def resolved(word: str, data: Path | None) -> list[str]:
    name, colon, option = word.partition(":")
    if size := re.fullmatch(r"(\d+)x(\d+)", word):
        return [str(gaussian(int(size[1]), int(size[2]), seed=int(size[1])))]
    if name in PUBLIC:
        files = sorted(data.resolve().glob(f"{name}.*")) if data else []
        return [f"{file}{colon}{option}" for file in files[:1]]
    return [word]


def measured(name: str, data: Path | None) -> str:
    commands = [
        ["compare", "--warmup", "3", *(part for word in line.split() for part in resolved(word, data))]
        for line in TABLES[name]
    ]
    printed = [subprocess.check_output([sys.executable, *words], cwd=PERF, text=True) for words in commands or [[name]]]
    # The runs of one table repeat its header.
    return "\n".join(dict.fromkeys("".join(printed).splitlines()))


def machine(minutes: float) -> str:
    import numpy
    import scipy

    found = measure("bench", gaussian(100, 2), "--warmup", 0, "--runs", 1)["environment"]
    cells = found["cpu"], found["cores"], found["kernel"], found["jvm"]
    peers = f"SciPy {scipy.__version__}, NumPy {numpy.__version__}"
    return "| CPU | cores | kernel | JVM | peers | the run took |\n|---|---|---|---|---|---|\n| " + " | ".join(
        map(str, [*cells, peers, f"{minutes:.0f} minutes |"])
    )


def filled(page: str, name: str, table: str) -> str:
    page, count = re.subn(rf"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", lambda m: f"{m[1]}{table}\n\n{m[2]}", page)
    if table and count != 1:
        sys.exit(f"{PAGE} has no place for the table {name}")
    return page


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, help=f"a folder with CSV or .npy files named {', '.join(sorted(PUBLIC))}")
    data = parser.parse_args().data
    start, tables, failed = time.monotonic(), {}, []
    for name in TABLES:
        try:
            tables[name] = measured(name, data)
        except subprocess.CalledProcessError:
            tables[name] = "This table could not be measured."
            failed.append(name)
        print(f"{name}, after {(time.monotonic() - start) / 60:.1f} minutes:\n{tables[name]}\n", flush=True)
    tables["machine"] = machine((time.monotonic() - start) / 60)
    page = PAGE.read_text()
    for name, table in tables.items():
        page = filled(page, name, table)
    PAGE.write_text(page)
    if failed:
        sys.exit(f"not measured: {', '.join(failed)}")


if __name__ == "__main__":
    main()
