"""Measures `embed --metric` beside metric MDS, and `refined` on two threads against one.

Usage: distances.py FATPART. Times are those of the whole command, and of MDS's fit alone.
Distortion and stress are worked out here, from every pair.
"""

import json
import os
import random
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from embeddings import Target, print_targets
from numpy.typing import NDArray
from scipy.spatial.distance import pdist, squareform
from sklearn import datasets
from sklearn.manifold import MDS

Matrix = NDArray[np.float64]

# The most distortion in the plane.
LIMITS = {
    "pythonidae-nonultrametric": 3.2,
    "laurasiatherian-distances": 4.55,
    "irises": 4.0,
    "GEBA-nonultrametric": 9.1,
}
FEWEST_POINTS_TO_RACE = 500
BIRDS_IN_1_0 = 23.9448  # the distortion of refined, before it had threads


class Run(NamedTuple):
    result: Any
    seconds: float
    elapsed: float


def embed(file: Path, *flags: str, threads: int = 1) -> Run:
    command = [sys.argv[1], "embed", "--quiet", f"--threads={threads}", str(file), *flags]
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    output = subprocess.check_output(command)
    after, end = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Run(json.loads(output), seconds, end - start)


def grow_tree(file: Path, tips: int, rate_spread: float) -> Path:
    """A Yule tree whose branches each have a log-normal rate."""
    draw = random.Random(1)
    clades = [(f"t{tip}", 0.0) for tip in range(tips)]
    age = 0.0
    while len(clades) > 1:
        age += draw.expovariate(len(clades))
        two = [clades.pop(draw.randrange(len(clades))) for _ in range(2)]
        parts = [f"{text}:{(age - own) * draw.lognormvariate(0, rate_spread)}" for text, own in two]
        clades.append((f"({','.join(parts)})", age))
    file.write_text(f"{clades[0][0]};\n")
    return file


def path_lengths(file: Path) -> Matrix:
    """Between the tips of a Newick file's first tree, in their order."""
    text = re.sub(r"\[[^]]*]|(?<=[(,)])'[^']*'", "", file.read_text()).split(";")[0]
    tips = text.count(",") + 1
    matrix = np.zeros((tips, tips))
    starts: list[int] = []
    first = end = 0
    for mark, length in re.findall(r"([(,)])(?:[^(,):]*:([^(,)]+))?", text):
        if mark == "(":
            starts.append(end)
        if length:
            first, end = (starts.pop(), end) if mark == ")" else (end, end + 1)
            for others in (slice(first), slice(end, tips)):
                matrix[first:end, others] += float(length)
    return matrix + matrix.T


def inputs(scratch: Path) -> Iterator[tuple[Path, Matrix]]:
    if folder := os.environ.get("FATPART_TEST_DATA"):
        for name in ("pythonidae-nonultrametric", "GEBA-nonultrametric"):
            file = Path(folder, "ultrametrics", f"{name}.newick")
            yield file, path_lengths(file)
        file = Path(folder, "ultrametrics", "laurasiatherian-distances.csv")
        yield file, np.genfromtxt(file, delimiter=",")[1:, 1:]
    file = grow_tree(scratch / "tree-500.newick", 500, 0.7)
    yield file, path_lengths(file)
    for name, points in {
        "irises": datasets.load_iris().data,
        "blobs-500": datasets.make_blobs(500, 5, centers=8, random_state=0)[0],
        "digits-500": datasets.load_digits().data[:500],
        "digits-1000": datasets.load_digits().data[:1000],
    }.items():
        matrix = squareform(pdist(points))
        np.savetxt(scratch / f"{name}.csv", matrix, delimiter=",")
        yield scratch / f"{name}.csv", matrix


def judge(points: Matrix, matrix: Matrix) -> tuple[float, float]:
    """The distortion, and Kruskal's stress at the scale that suits it best."""
    true, found = squareform(matrix, checks=False), pdist(points)
    stretches = found[true > 0] / true[true > 0]
    stress = np.sqrt(max(1 - (true @ found) ** 2 / (true @ true) / (found @ found), 0))
    return stretches.max() / stretches.min(), stress


def compare(file: Path, matrix: Matrix) -> Iterator[Target]:
    run = embed(file, "--metric")
    points = np.array([node["point"] for node in run.result["nodes"] if "point" in node])
    distortion, stress = judge(points, matrix)
    model = MDS(2, dissimilarity="precomputed", normalized_stress=False, random_state=0)
    start = time.process_time()
    rival = model.fit_transform(matrix)
    seconds = time.process_time() - start
    print(
        f"{file.stem:26}{len(matrix):6}{run.result['lower_bound']:7.2f}",
        f"{distortion:10.2f}{stress:7.3f}{run.seconds:6.1f} s",
        "{:12,.1f}{:7.3f}{:6.1f} s".format(*judge(rival, matrix), seconds),
        flush=True,
    )
    error = abs(run.result["input_distortion"] / distortion - 1)
    yield Target(f"{file.stem}, error of the certificate in millionths", error * 1e6, 1)
    if file.stem in LIMITS:
        yield Target(f"{file.stem}, distortion", distortion, LIMITS[file.stem])
    if len(matrix) >= FEWEST_POINTS_TO_RACE:
        yield Target(f"{file.stem}, time over that of MDS", run.seconds / seconds, 1)


def compare_large(scratch: Path) -> Iterator[Target]:
    dated = grow_tree(scratch / "dated.newick", 10_000, 0)
    rates = grow_tree(scratch / "rates.newick", 10_000, 0.7)
    plain, metric = embed(dated), embed(rates, "--metric")
    print(f"\n10,000 tips: refined {plain.seconds:.1f} s, --metric {metric.seconds:.1f} s")
    yield Target("10,000 tips, time of --metric over refined", metric.seconds / plain.seconds, 3)
    if folder := os.environ.get("FATPART_TEST_DATA"):
        dated = Path(folder, "ultrametrics", "birds-jetz.newick")
        plain = embed(dated)
        yield Target("birds-jetz, distortion of refined", plain.result["distortion"], BIRDS_IN_1_0)
    two = embed(dated, threads=2)
    assert two.result == plain.result, "two threads give other points than one"
    print(f"{dated.stem}: {plain.elapsed:.1f} s on one thread, {two.elapsed:.1f} s on two")
    ratio = two.elapsed / plain.elapsed
    yield Target(f"{dated.stem}, time on two threads over one", ratio, 1 / 1.6)


def main() -> None:
    print("\nAny distances in the plane: distortion, stress and time")
    print(f"{'':26}{'points':>6}{'bound':>7}{'--metric':>26}{'metric MDS':>28}")
    with tempfile.TemporaryDirectory() as scratch:
        targets = [each for file, matrix in inputs(Path(scratch)) for each in compare(file, matrix)]
        print_targets([*targets, *compare_large(Path(scratch))])


if __name__ == "__main__":
    main()
