"""Times fatpart.treemap() on a frame beside the C calls on the tree that comes of it.

Usage: frames.py BENCH_TREEMAP SCRATCH_FILE
"""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

import fatpart

ROWS = 100_000
RUNS = 7
TARGET = 2


def sales(dtype: str) -> pd.DataFrame:
    """Shuffled rows under three levels of text, of which the last is unique."""
    random = np.random.default_rng(1)
    shops = random.integers(0, 2000, ROWS)
    levels = {
        "region": [f"region {shop % 20}" for shop in shops],
        "shop": [f"shop {shop}" for shop in shops],
        "item": [f"item {row}" for row in random.permutation(ROWS)],
    }
    return pd.DataFrame(levels).astype(dtype).assign(amount=random.lognormal(0, 1.5, ROWS))


def measure(name: str, frame: pd.DataFrame, bench_treemap: str, scratch: Path) -> None:
    def lay_out() -> fatpart.Treemap:
        path = ["region", "shop", "item"]
        return fatpart.treemap(frame, path=path, values="amount", method="best", threads=1)

    nodes = lay_out().to_frame()
    scratch.write_bytes(nodes.own.to_numpy().tobytes() + nodes.parent.to_numpy("i4").tobytes())
    c = python = listed = np.inf
    words = [bench_treemap, str(scratch), "best", "1"]
    for _ in range(RUNS):
        answers = subprocess.check_output(words, input="\n\n", text=True).split()
        c = min(c, *map(float, answers[1::3]))
        started = time.process_time()
        m = lay_out()
        python = min(python, time.process_time() - started)
        assert len(m.polygons) == len(nodes)
        listed = min(listed, time.process_time() - started)
        del m
    verdict = "met" if python <= TARGET * c else "MISSED"
    print(f"| {name} | {1e3 * c:.0f} ms | {python / c:.2f} | {listed / c:.2f} | {verdict} |")


print(f"\n`best` on {ROWS:,} rows, on one thread: the least processor time of {RUNS} runs.\n")
print(f"| Path columns | C | Python over C | with `.polygons` | At most {TARGET} |")
print("|---|--:|--:|--:|---|")
for kind, dtype in ("text", "object"), ("categorical", "category"):
    measure(kind, sales(dtype), sys.argv[1], Path(sys.argv[2]))
