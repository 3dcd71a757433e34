"""Runs docs/examples/clusters.py, and holds its result to SciPy's own distances."""

import runpy
import sys

from scipy.cluster.hierarchy import cophenet
from scipy.spatial.distance import pdist

example = runpy.run_path("clusters.py")
embedding = example["embedding"]
stretch = pdist(embedding.points) / cophenet(example["merges"])
distortion = stretch.max() / stretch.min()

if stretch.min() < 1 - 1e-9:
    sys.exit(f"a distance shrank to {stretch.min()} of itself")
if abs(distortion / embedding.distortion - 1) > 1e-9:
    sys.exit(f"the distortion is {distortion}, not {embedding.distortion}")
if not 1 <= embedding.lower_bound <= distortion:
    sys.exit(f"the lower bound is {embedding.lower_bound}, and the distortion {distortion}")
print("Python: the embedding has the distortion that it claims")
