"""What the scripts in this folder share: the generated workloads, and how to call the engine."""
import json
import os
import subprocess
import sys
from pathlib import Path

# The peers get one core, and the BLAS kernels that their users would get.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
for setting in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(setting, None)
sys.dont_write_bytecode = True
# No timing is to run beside the recording of the launcher's cache, or without it.
os.environ.setdefault("HYPERHULL_CACHE", "now")

PERF = Path(__file__).resolve().parent
HYPERHULL = str(PERF.parent / "bin/hyperhull")
DATA = PERF / "target/data"
WORKLOADS = {
    "disc-2d": "ball -n 2000000 -m 2",
    "circle-2d": "sphere -n 1000000 -m 2",
    "ball-3d": "ball -n 1000000 -m 3",
    "sphere-3d": "sphere -n 100000 -m 3",
    "gauss-4d": "gaussian -n 5000 -m 4",
    "gauss-6d": "gaussian -n 200000 -m 6",
    "cube-10d": "cube -n 50000 -m 10",
    "mixtures-100d": "mixtures -n 20000 -m 100 --sources 150 --parts 8",
}


def generate(name, recipe=None, suffix=".npy"):
    path = DATA / (name + suffix)
    if not path.exists():
        DATA.mkdir(parents=True, exist_ok=True)
        subprocess.run([HYPERHULL, "generate", *(recipe or WORKLOADS[name]).split(), "-o", path], check=True)
    return path


def shape(name):
    """The file of one of `shapes.py`'s clouds; None if the name is no such cloud."""
    import shapes

    if name not in shapes.SHAPES:
        return None
    path = DATA / f"{name}.npy"
    if not path.exists():
        DATA.mkdir(parents=True, exist_ok=True)
        shapes.save(name, path)
    return path


def gaussian(rows, columns, seed=1):
    return generate(f"gaussian-{columns}-{rows}-seed-{seed}", f"gaussian -m {columns} -n {rows} --seed {seed}")


def resolve(words):
    """Files for the names of workloads and shapes, and for paths; every generated workload if there are none."""
    return [generate(word) if word in WORKLOADS else shape(word) or Path(word) for word in words or WORKLOADS]


def load(path):
    import numpy as np

    if path.suffix == ".npy":
        return np.load(path).astype(float)
    with open(path) as file:
        return np.loadtxt(path, delimiter=",", skiprows=int(file.read(1).isalpha()), ndmin=2)


def measure(*words):
    """The JSON report of `hyperhull bench` or `hyperhull latency`."""
    return json.loads(subprocess.check_output([HYPERHULL, *map(str, words), "--format", "json"]))


def java(main, *words, jvm=()):
    return subprocess.check_output([PERF / "java", *jvm, "dev.hyperhull.perf." + main, *map(str, words)], text=True, stderr=subprocess.DEVNULL)


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells):
    row(*cells)
    print("|---" * len(cells) + "|")
