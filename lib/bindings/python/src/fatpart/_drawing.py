"""Plots with Matplotlib, which only this module imports."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize, to_rgba, to_rgba_array
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from ._calls import Floats, Ints

if TYPE_CHECKING:
    from ._treemap import Treemap

# The hues of the library's own pictures, which stay apart for the colour-blind.
_HUES = ["#6bb4fe", "#fb9b53", "#53ab97", "#f9e081", "#9180c4", "#db6656", "#9ae8f2", "#eab1c6"]
_MISSING = "#d5d9df"
_INK = "#1d232b"

# Neither ramp comes near white, which would hide the borders, or near the grey of missing values.
_RISING = LinearSegmentedColormap.from_list(
    "rising", ["#ecdf8a", "#93d3a4", "#4db0c0", "#2f6db0", "#2b2468"]
)
_DIVERGING = LinearSegmentedColormap.from_list(
    "diverging", ["#20549c", "#7db4dc", "#eee2bd", "#ec9a62", "#a82a22"]
)

# In points.
_BORDERS = [2.5, 1.2, 0.7]
_LEAF_BORDER = 0.5
_SMALLEST_TEXT = 5.5
_LARGEST_TEXT = 14

_TRUNK = 0.9
_MOST_CAPTIONS = 400
_MOST_NAMED_LEAVES = 20_000
_MOST_CATEGORIES = 20


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=(8, 7), layout="constrained")[1]
    ax.set_aspect("equal")
    return ax


def _heaviest_first(cells: Treemap, chosen: Any) -> Ints:
    nodes = np.flatnonzero(chosen & (np.diff(cells.offsets) > 0))
    return nodes[np.argsort(-cells.weights[nodes], kind="stable")]


def _branches(cells: Treemap) -> tuple[Ints, Ints]:
    """Each node's main branch, and its level in that. A group with nearly all the weight is a
    trunk, of level -1, and its children are the branches."""
    is_trunk = ~cells.is_leaf & (cells.weights > _TRUNK * cells.weights.max())
    is_top = np.append(is_trunk, True)[cells.parents]
    above = np.where(is_top, np.arange(len(cells)), cells.parents)
    for _ in range(int(cells.depths.max()).bit_length()):
        above = above[above]
    return above, np.where(is_trunk, -1, cells.depths - cells.depths[above])


def _palette(cmap: Any, count: int) -> Floats:
    """Past the eight hues come their paler and their darker shades."""
    if cmap is not None:
        colors = ScalarMappable(cmap=cmap).get_cmap()
        is_list = colors.N <= _MOST_CATEGORIES
        return np.asarray(
            colors(np.arange(count) % colors.N if is_list else np.linspace(0, 1, count))
        )
    hues = to_rgba_array(_HUES)
    return np.resize(np.vstack([hues, (hues + 1) / 2, hues * [0.75, 0.75, 0.75, 1]]), (count, 4))


def _fill_by_branch(cells: Treemap, cmap: Any) -> Floats:
    branch_of, levels = _branches(cells)
    branches = _heaviest_first(cells, levels == 0)
    fills = np.tile(to_rgba(_MISSING), (len(cells), 1))
    fills[np.sort(branches) if len(branches) <= len(_HUES) else branches] = _palette(
        cmap, len(branches)
    )
    return np.asarray(fills[branch_of])


def _fill_by_category(
    cells: Treemap, leaves: Ints, cmap: Any
) -> tuple[Floats, list[tuple[str, Any]]]:
    """The heaviest categories get colours, and the rest share the grey of missing values."""
    assert cells.color_values is not None
    totals: dict[str | None, float] = {}
    for category, weight in zip(cells.color_values[leaves], cells.weights[leaves], strict=True):
        totals[category] = totals.get(category, 0) + weight
    shown = sorted(filter(None, totals), key=lambda category: -totals[category])
    shown = sorted(shown[: len(_HUES) if cmap is None else _MOST_CATEGORIES])
    colors: dict[str, Any] = dict(zip(shown, _palette(cmap, len(shown)), strict=True))
    keys = list(colors.items())
    if rest := totals.keys() - colors.keys():
        keys.append(("missing" if rest == {None} else "other", _MISSING))
    grey = to_rgba(_MISSING)
    return np.array([colors.get(category, grey) for category in cells.color_values]), keys


def _add_legend(ax: Axes, name: str | None, keys: list[tuple[str, Any]]) -> None:
    """The labels are set afterwards, since Matplotlib drops one that starts with an underscore."""
    patches = [Patch(color=color, label="key") for _, color in keys]
    box = ax.legend(handles=patches, title=name, loc="upper left", bbox_to_anchor=(1, 1))
    box.set_frame_on(False)
    box.get_title().set_parse_math(False)
    for text, (label, _) in zip(box.get_texts(), keys, strict=True):
        text.set(text=label, parse_math=False)


def _scale(numbers: Floats, cmap: Any, norm: Any) -> tuple[ScalarMappable, str]:
    """Returns a scale that far outliers do not flatten, and the ends at which they lie."""
    numbers = numbers[~np.isnan(numbers)] if not np.isnan(numbers).all() else np.zeros(1)
    least, most = numbers.min(), numbers.max()
    diverges = least < 0 < most
    if norm is None:
        first, last = np.quantile(numbers, [0.1, 0.9], method="nearest")
        reach = (last - first) or np.inf
        low, high = max(least, first - reach), min(most, last + reach)
        norm = Normalize(-max(-low, high), max(-low, high)) if diverges else Normalize(low, high)
    scale = ScalarMappable(norm, cmap or (_DIVERGING if diverges else _RISING))
    scale.set_cmap(scale.get_cmap().with_extremes(bad=_MISSING))
    scale.norm.autoscale_None(numbers)
    beyond = int(least < scale.norm.vmin) + 2 * int(most > scale.norm.vmax)
    return scale, ["neither", "min", "max", "both"][beyond]


def _text(ax: Axes, label: str, **style: Any) -> Text:
    """A label stays text: a dollar sign starts no formula."""
    text = Text(text=label, parse_math=False, usetex=False, transform=ax.transData, **style)
    text.set_figure(ax.figure)
    return text


def _nearest_place(polygon: Floats, sides: Floats, wanted: Any, roomy: Any) -> Any:
    """The first place on the way from `wanted` to `roomy` where a box fits in a polygon."""
    corners = sides * np.array([(-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)])
    places = np.linspace(wanted, roomy, 32)
    inside = Path(polygon).contains_points((places[:, None] + corners).reshape(-1, 2))
    return next(iter(places[inside.reshape(-1, 4).all(axis=1)]), roomy)


class _Captions(Artist):  # type: ignore[misc]
    """Labels that are chosen and fitted at each drawing, so that they follow the size and zoom."""

    zorder = 3

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self.ax = ax
        self.set_in_layout(False)
        ax.add_artist(self)

    def candidates(self, renderer: Any) -> Iterator[Text]:
        raise NotImplementedError

    def placed(self, renderer: Any) -> list[Text]:
        """Those of the candidates that lie in view, and clear of the earlier ones."""
        texts: list[Text] = []
        taken: list[Bbox] = []
        for text in self.candidates(renderer):
            box = text.get_window_extent(renderer)
            box = box.padded(renderer.points_to_pixels(3 if text.get_bbox_patch() else 0))
            if self.ax.bbox.count_contains(box.corners()) == 4 and not box.count_overlaps(taken):
                texts.append(text)
                taken.append(box)
        return texts

    def in_view(self, points: Floats) -> Ints:
        low, high = np.sort(self.ax.viewLim.get_points(), axis=0)
        return np.flatnonzero(np.all((points >= low) & (points <= high), axis=1))[:_MOST_CAPTIONS]

    def draw(self, renderer: Any) -> None:
        for text in self.placed(renderer) if self.get_visible() else []:
            text.draw(renderer)


class _CellCaptions(_Captions):
    def __init__(self, ax: Axes, cells: Treemap, leaves: Ints, fills: PolyCollection) -> None:
        super().__init__(ax)
        self.cells, self.leaves, self.fills = cells, leaves[:_MOST_NAMED_LEAVES], fills
        self.middles = np.array(
            [cells.polygons[leaf].mean(axis=0) for leaf in self.leaves]
        ).reshape(-1, 2)
        self.groups = _heaviest_first(cells, ~cells.is_leaf & (_branches(cells)[1] == 0))

    def candidates(self, renderer: Any) -> Iterator[Text]:
        cells = self.cells
        pixels = self.ax.bbox.width / abs(self.ax.viewLim.width)
        points = pixels / renderer.points_to_pixels(1)
        tab = {"boxstyle": "round,pad=0.25", "facecolor": _INK, "edgecolor": "none", "alpha": 0.85}
        for node in self.groups[:_MOST_CAPTIONS]:
            text = _text(self.ax, cells.labels[node], color="white", size=9, bbox=tab)
            if self._hang(text, node, renderer, pixels):
                yield text
        colors = np.resize(self.fills.get_facecolor(), (len(self.leaves), 4))
        for i in self.in_view(self.middles):
            is_light = colors[i, :3] ** 2 @ [0.2126, 0.7152, 0.0722] > 0.22 or colors[i, 3] < 0.5
            text = _text(self.ax, cells.labels[self.leaves[i]], color=_INK if is_light else "white")
            if self._fit(text, self.leaves[i], renderer, pixels, points):
                yield text

    def _hang(self, text: Text, node: int, renderer: Any, pixels: float) -> bool:
        """Puts a group's name as near the top of its cell as it fits."""
        text.set(ha="center", va="center")
        box = text.get_window_extent(renderer).padded(renderer.points_to_pixels(5))
        x, y, width, _ = self.cells.label_box(node, box.width / box.height)
        if not text.get_text() or width * pixels < box.width:
            return False
        polygon = self.cells.polygons[node]
        top = polygon[polygon[:, 1] >= np.quantile(polygon[:, 1], 0.75)].mean(axis=0)
        text.set_position(_nearest_place(polygon, box.size / pixels, top, (x, y)))
        return True

    def _fit(self, text: Text, node: int, renderer: Any, pixels: float, points: float) -> bool:
        """Sizes a leaf's name by its cell, on as few lines as let it fit."""
        label = text.get_text()
        *centre, radius = self.cells.label_circle(node)
        wanted = min(2.2 * np.sqrt(radius * points), _LARGEST_TEXT)
        if not label.strip() or wanted < _SMALLEST_TEXT:
            return False
        best = 0.0, label, centre
        widths = len(label), len(label) * 2 // 3, len(label) * 2 // 5
        for lines in dict.fromkeys(
            textwrap.fill(label, w or 1, break_long_words=False) for w in widths
        ):
            text.set(text=lines, size=wanted, ha="center", va="center")
            box = text.get_window_extent(renderer).padded(renderer.points_to_pixels(1.5))
            x, y, width, _ = self.cells.label_box(node, box.width / box.height)
            size = wanted * min(0.92 * width * pixels / box.width, 1)
            if size > 1.15 * best[0]:
                sides = box.size * size / wanted / pixels
                best = size, lines, _nearest_place(self.cells.polygons[node], sides, centre, (x, y))
        text.set(size=max(best[0], 1), text=best[1], position=best[2])
        return best[0] >= _SMALLEST_TEXT


class _PointCaptions(_Captions):
    def __init__(self, ax: Axes, points: Floats, labels: list[str]) -> None:
        super().__init__(ax)
        self.points, self.labels = points, labels

    def candidates(self, renderer: Any) -> Iterator[Text]:
        dots = self.ax.transData.transform(self.points)
        gap = renderer.points_to_pixels(4)
        for i in self.in_view(self.points):
            for shift, side in ((gap, "left"), (-gap, "right")):
                place = self.ax.transData.inverted().transform(dots[i] + (shift, 0))
                text = _text(self.ax, self.labels[i], size=8, ha=side, va="center", position=place)
                box = text.get_window_extent(renderer).padded(gap / 2)
                if not box.count_contains(dots) and self.ax.bbox.containsx(box.x1):
                    yield text
                    break


def draw_cells(
    cells: Treemap,
    ax: Axes | None,
    labels: bool,
    legend: bool,
    cmap: Any,
    norm: Any,
    style: dict[str, Any],
) -> Axes:
    ax = _axes(ax)
    leaves = _heaviest_first(cells, cells.is_leaf)
    polygons = cells.polygons
    share = cells.weights[leaves] / cells.weights.max()
    borders = np.minimum(_LEAF_BORDER, 40 * np.sqrt(share))  # or they would hide small cells
    fills = PolyCollection([polygons[i] for i in leaves], edgecolor="white", linewidth=borders)
    values, name = cells.color_values, cells._color_name
    if values is None:
        fills.set_facecolor(_fill_by_branch(cells, cmap)[leaves])
    elif values.dtype == object:
        colors, keys = _fill_by_category(cells, leaves, cmap)
        fills.set_facecolor(colors[leaves])
        if legend:
            _add_legend(ax, name, keys)
    else:
        scale, beyond = _scale(values[leaves], cmap, norm)
        fills.set(array=values[leaves], cmap=scale.get_cmap(), norm=scale.norm)
        if legend:
            bar = ax.figure.colorbar(fills, ax=ax, shrink=0.6, pad=0.02, extend=beyond)
            bar.set_label(name, parse_math=False)
    fills.set(**style)
    ax.add_collection(fills, autolim=False)

    levels = _branches(cells)[1]
    for level, width in enumerate(_BORDERS):
        groups = _heaviest_first(cells, ~cells.is_leaf & (levels == level))
        widths = np.minimum(width, 60 * np.sqrt(cells.weights[groups] / cells.weights.max()))
        outlines = PolyCollection([polygons[i] for i in groups], facecolor="none", linewidth=widths)
        outlines.set(edgecolor=fills.get_edgecolor()[:1], joinstyle="round")
        ax.add_collection(outlines, autolim=False)
    if labels:
        _CellCaptions(ax, cells, leaves, fills)
    (left, bottom), (right, top) = cells.vertices.min(axis=0), cells.vertices.max(axis=0)
    ax.set(xlim=(left, right), ylim=(bottom, top))
    ax.set_axis_off()
    return ax


def draw_points(points: Floats, labels: list[str], ax: Axes | None, style: dict[str, Any]) -> Axes:
    ax = _axes(ax)
    size = min(max(4000 / len(points), 2), 24)
    ax.scatter(points[:, 0], points[:, 1], **{"s": size, **style})
    if any(labels):
        ax.margins(0.12)
        _PointCaptions(ax, points[:, :2], labels)
    return ax
