"""Clusters points with SciPy, embeds the dendrogram in the plane, and draws clusters.png."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage

import fatpart

random = np.random.default_rng(1)
observations = random.normal(size=(6, 10)).repeat(20, axis=0) + random.normal(0, 0.2, (120, 10))
merges = linkage(observations, "average")

embedding = fatpart.embed(merges)
print(f"distortion {embedding.distortion:.2f}; no embedding is below {embedding.lower_bound:.2f}")

figure, axes = plt.subplots(figsize=(5, 5))
axes.scatter(*embedding.points.T, c=fcluster(merges, 6, "maxclust"), cmap="tab10", s=12)
axes.set_aspect("equal")
figure.savefig("clusters.png", bbox_inches="tight")
