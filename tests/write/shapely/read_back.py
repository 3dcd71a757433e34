"""Checks that Shapely reads fatpart's GeoJSON and WKT as valid polygons with the right areas."""

import csv
import io
import json
import math
import os
import random
import subprocess
import sys
from typing import Any

from shapely import geometry, wkt

# A node's parent and total weight, and its Shapely polygon or None.
Cell = tuple[int, float, Any]

AREA_ERROR = 1e-9


def random_table(count: int) -> bytes:
    """Some nodes have no weight, some inner ones have their own, and labels need quoting."""
    rng = random.Random(1)
    text = io.StringIO()
    table = csv.writer(text)
    table.writerows([("id", "parent", "value", "label"), (0, "", 1, "root")])
    for node in range(1, count):
        weight = rng.choice([0, 1, rng.lognormvariate(0, 2)])
        table.writerow((node, rng.randrange(node), weight, f'n,"{node}"\nend'))
    return text.getvalue().encode()


def run(data: bytes, *words: str) -> str:
    command = [sys.argv[1], *words, "--quiet"]
    return subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout.decode()


def from_geojson(text: str) -> list[Cell]:
    return [
        (each["properties"]["parent"], each["properties"]["weight"],
         each["geometry"] and geometry.shape(each["geometry"]))
        for each in json.loads(text)["features"]
    ]


def from_csv(text: str) -> list[Cell]:
    rows = csv.DictReader(io.StringIO(text, newline=""))
    return [(int(row["parent"]), float(row["weight"]), wkt.loads(row["wkt"])) for row in rows]


def check(cells: list[Cell], container_area: float) -> float:
    """Returns the largest relative error of an area."""
    whole = max(weight for _, weight, _ in cells)
    worst = 0.0
    for node, (parent, weight, polygon) in enumerate(cells):
        if weight == 0:
            assert polygon is None or polygon.is_empty, f"node {node} has a cell but no weight"
            continue
        assert polygon.is_valid and polygon.exterior.is_ccw, f"node {node} is not valid"
        assert parent < 0 or cells[parent][2].contains(polygon.centroid), f"node {node} strays"
        worst = max(worst, abs(polygon.area / (container_area * weight / whole) - 1))
    assert worst < AREA_ERROR, f"an area is off by {worst}"
    return worst


def main() -> None:
    inputs = [(random_table(2000), ["--values", "own"])]
    if folder := os.environ.get("FATPART_TEST_DATA"):
        for name in ("flare.json", "ncdu-node_modules.json"):
            with open(os.path.join(folder, "trees", name), "rb") as file:
                inputs.append((file.read(), []))
    layouts = [("best", "16x9", 144), ("angular", "ngon:6", 3 * math.sqrt(3) / 8)]
    count, worst = 0, 0.0
    for data, flags in inputs:
        for method, container, area in layouts:
            words = ["map", *flags, "--method", method, "--container", container, "--to"]
            for name, parse in ("geojson", from_geojson), ("csv", from_csv):
                cells = parse(run(data, *words, name))
                count += len(cells)
                worst = max(worst, check(cells, area))
    points = json.loads(run(b"(u:1,v:1);", "embed", "--to", "geojson"))["features"]
    one, other = (geometry.shape(point["geometry"]) for point in points)
    assert math.isclose(one.distance(other), 2)
    print(f"Shapely read {count} cells; the largest error of an area is {worst:.1e}")


if __name__ == "__main__":
    main()
