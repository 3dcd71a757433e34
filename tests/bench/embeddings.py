"""Measures the embeddings beside metric MDS, then sets each figure against its target.

Usage: embeddings.py PROGRAM, where PROGRAM is the built bench_embeddings.
Times are processor time on one thread, from the ultrametric to the certified embedding.
"""

import functools
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist, squareform
from sklearn.manifold import MDS

METHODS = {"paper": 1, "fast": 2, "refined": 3}
KINDS = ["yule", "coalescent", "uniform"]
PHYLOGENIES = ["bird_orders", "mp100-upgma", "hiv1", "mammals", "birds-jetz"]

# The most that distortion / lower bound may be, by method and dimension.
RATIO_TARGETS = {("fast", 2): 3.4, ("fast", 3): 4.3, ("refined", 2): 1.5, ("refined", 3): 1.8}

# MDS takes quadratic time and memory: past this size, minutes and gigabytes.
MOST_LEAVES_FOR_MDS = 1000


class Result(NamedTuple):
    distortion: float
    bound: float
    seconds: float
    peak_bytes: float


class Target(NamedTuple):
    name: str
    measured: float
    limit: float


def print_targets(targets: list[Target]) -> None:
    print("\nTargets")
    for name, measured, limit in targets:
        verdict = "met" if measured <= limit else "MISSED"
        print(f"{name:66}{measured:7.2f}  at most {limit:<8g}{verdict}")


def run_program(*arguments: str) -> str:
    return subprocess.check_output([sys.argv[1], *arguments], text=True)


def embed_once(tree: str, dim: int, method: str) -> Result:
    return Result(*map(float, run_program(tree, str(dim), str(METHODS[method])).split()))


@functools.cache
def embed(tree: str, dim: int, method: str) -> Result:
    """The quickest of three runs, or for the slow method a single one."""
    runs = [embed_once(tree, dim, method) for _ in range(1 if method == "refined" else 3)]
    return min(runs, key=lambda run: run.seconds)


def distance_matrix(tree: str) -> NDArray[np.float64] | None:
    """The distances between the leaves, unless there are too many for MDS."""
    rows = [line.split() for line in run_program(tree).splitlines()]
    parents = [int(parent) for parent, _ in rows]
    leaves = sorted(set(range(len(rows))) - set(parents))
    if len(leaves) > MOST_LEAVES_FOR_MDS:
        return None
    below: list[list[int]] = [[] for _ in rows]
    for index, node in enumerate(leaves):
        while node >= 0:
            below[node].append(index)
            node = parents[node]
    matrix = np.zeros((len(leaves), len(leaves)))
    for node in sorted(range(len(rows)), key=lambda node: -float(rows[node][1])):
        matrix[np.ix_(below[node], below[node])] = float(rows[node][1])
    return matrix


def scale_by_mds(tree: str, dim: int) -> str:
    """The distortion and the time of scikit-learn's SMACOF, with its default settings."""
    matrix = distance_matrix(tree)
    if matrix is None:
        return ""
    model = MDS(dim, dissimilarity="precomputed", normalized_stress=False, random_state=0)
    start = time.process_time()
    points = model.fit_transform(matrix)
    seconds = time.process_time() - start
    true = squareform(matrix)
    stretches = pdist(points)[true > 0] / true[true > 0]
    return f"{stretches.max() / stretches.min():10.2f} {seconds:7.2f} s"


def compare_quality(trees: list[str], dim: int) -> list[Target]:
    print(f"\nDistortion (over the lower bound) and time in {dim} dimensions")
    print(f"{'':17}{'bound':>7}", *(f"{method:>25}" for method in METHODS), f"{'metric MDS':>20}")
    for tree in trees:
        results = [embed(tree, dim, method) for method in METHODS]
        cells = (
            f"{each.distortion:8.2f} ({each.distortion / each.bound:5.2f}) {each.seconds:6.2f} s"
            for each in results
        )
        name = Path(tree).stem
        print(f"{name:17}{results[0].bound:7.2f}", *cells, scale_by_mds(tree, dim), flush=True)
    return [
        Target(
            f"{method} in {dim} dimensions, worst distortion / bound",
            max(each.distortion / each.bound for each in (embed(t, dim, method) for t in trees)),
            RATIO_TARGETS[method, dim],
        )
        for method in ("fast", "refined")
    ]


def compare_sizes(kind: str, method: str, leaves: int, limit: float) -> list[Target]:
    small, large = (embed(f"{kind} {size}", 2, method) for size in (leaves, 10 * leaves))
    print(
        f"{method:8}{kind:11}{leaves:8,} leaves {small.seconds:5.2f} s, {10 * leaves:9,} leaves",
        f"{large.seconds:5.2f} s, {large.peak_bytes / 1e6:4.0f} MB,",
        f"{large.distortion / large.bound:.2f} times the bound",
        flush=True,
    )
    name = f"{method} on {kind} {10 * leaves:,}"
    targets = [Target(f"{name}, time over that of a tenth", large.seconds / small.seconds, limit)]
    if method == "fast":
        targets.append(Target(f"{name}, peak GB", large.peak_bytes / 1e9, 1))
    return targets


def main() -> None:
    folder = os.environ.get("FATPART_TEST_DATA")
    files = [f"{folder}/ultrametrics/{name}.newick" for name in PHYLOGENIES] if folder else []
    trees = files + [f"{kind} {leaves}" for kind in KINDS for leaves in (100, 1000)]
    targets = compare_quality(trees, 2) + compare_quality(trees, 3)
    print("\nTen times the leaves, in the plane")
    for kind in KINDS:
        targets += compare_sizes(kind, "fast", 100_000, 15)
    for kind in KINDS:
        targets += compare_sizes(kind, "refined", 1000, 20)
    if files:
        seconds = embed(files[-1], 2, "refined").seconds
        targets.append(Target(f"refined on {PHYLOGENIES[-1]}, seconds", seconds, 10))
    print_targets(targets)


if __name__ == "__main__":
    main()
