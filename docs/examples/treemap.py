"""Lays out a tree, prints the vertices of every cell, and draws treemap.png with Matplotlib."""

import matplotlib.pyplot as plt

import fatpart

names = ["all", "src", "docs", "parser", "lexer", "main"]
parents = [-1, 0, 0, 1, 1, 1]
weights = [0, 0, 30, 40, 20, 10]

figure, axes = plt.subplots(figsize=(5, 5))
for node, cell in enumerate(fatpart.treemap(parents, weights)):
    print(names[node], *cell.flat)
    if node in parents:
        axes.fill(*cell.T, fill=False, linewidth=3, zorder=2)
    else:
        axes.fill(*cell.T, facecolor=f"C{parents[node]}", edgecolor="white")
        axes.text(*cell.mean(axis=0), names[node], ha="center", va="center", color="white")
axes.set_aspect("equal")
axes.set_axis_off()
figure.savefig("treemap.png", bbox_inches="tight")
