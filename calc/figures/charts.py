"""Charts on a pair of axes, and bar charts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from calc.figures import svg
from calc.figures.svg import Canvas, Point
from calc.sheet import Value, labels, numbers, units

Span = tuple[float, float]
_LEGEND_ROW = 19


def _ticks(low: float, high: float) -> list[float]:
    rough = (high - low) / 6
    power = 10 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 2.5, 5, 10) if each * power >= rough)
    return [
        n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ]


def axis_title(title: str, unit: str) -> str:
    return f"{title} in {units.as_text(unit)}" if unit else title


class Axes:
    left, right, top, bottom = 62, svg.WIDTH - 24, 28, 258

    def __init__(self, x: Span, y: Span, x_title: str, y_title: str, legend_rows: int = 0) -> None:
        self.x, self.y = x, y
        self.canvas = canvas = Canvas(self.bottom + 50 + _LEGEND_ROW * legend_rows)
        for tick in _ticks(*x):
            across = self.at(tick, y[0])[0]
            canvas.line([(across, self.bottom), (across, self.bottom + 4)], svg.GREY)
            canvas.text(across, self.bottom + 18, numbers.as_text(tick))
        for tick in _ticks(*y):
            level = self.at(x[0], tick)[1]
            canvas.line([(self.left - 4, level), (self.right, level)], svg.GREY, 0.3)
            canvas.text(self.left - 8, level + 4, numbers.as_text(tick), "end")
        canvas.line([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)])
        canvas.text((self.left + self.right) / 2, self.bottom + 38, x_title)
        canvas.text(8, self.top - 13, y_title, "start")

    def at(self, x: float, y: float) -> Point:
        across = (x - self.x[0]) / (self.x[1] - self.x[0])
        up = (y - self.y[0]) / (self.y[1] - self.y[0])
        return self.left + across * (self.right - self.left), self.bottom - up * (
            self.bottom - self.top
        )

    def legend(self, row: int, words: str) -> Point:
        """Write a row of the legend, and return where its sample goes."""
        level = self.bottom + 56 + _LEGEND_ROW * row
        self.canvas.text(self.left + 38, level + 4, words, "start")
        return self.left, level


def utilisation_curves(
    x_title: str,
    xs: Sequence[float],
    curves: Mapping[str, Sequence[float | None]],
    gaps: Sequence[bool],
    present: float | None = None,
) -> str:
    """Utilisations against one input. `gaps` marks the points that cannot be calculated."""
    peak = max((each or 0 for curve in curves.values() for each in curve), default=1)
    top = min(max(105 * peak, 120), 300)
    rows = len(curves) + any(gaps)
    axes = Axes((min(xs), max(xs)), (0, top), x_title, "Utilisation in %", rows)
    canvas, limit = axes.canvas, axes.at(xs[0], 100)[1]
    canvas.box(axes.left, axes.top, axes.right - axes.left, limit - axes.top, svg.RED, 0.08)
    canvas.line([(axes.left, limit), (axes.right, limit)], svg.RED, 1.2)
    canvas.text(axes.left + 6, limit - 6, "fails above 100 %", "start", svg.RED)
    dashes = ("", "8 4", "2 3", "10 3 2 3", "5 5", "14 4")
    for row, (title, curve) in enumerate(curves.items()):
        style = (svg.SERIES[row % 6], 2, dashes[row % 6])
        points = [
            None if u is None else axes.at(x, min(100 * u, top))
            for x, u in zip(xs, curve, strict=True)
        ]
        for _, run in groupby(points, key=bool):
            if drawn := [point for point in run if point]:
                canvas.line(drawn, *style)
        x, y = axes.legend(row, title)
        canvas.line([(x, y), (x + 30, y)], *style)
    if any(gaps):
        marks = [axes.at(x, 0) for x, gap in zip(xs, gaps, strict=True) if gap]
        for x, y in [*marks, axes.legend(rows - 1, labels.NO_RESULT)]:
            canvas.circle((x, y), 3, svg.GREY, fill=svg.GREY)
    if present is not None:
        across = axes.at(present, 0)[0]
        canvas.line([(across, axes.top), (across, axes.bottom)], dash="3 3")
        canvas.text(max(across, 160), axes.top - 5, "this design")
    return canvas.svg()


@dataclass(frozen=True)
class Region:
    status: str
    title: str


def verdict_map(
    titles: tuple[str, str],
    xs: Sequence[float],
    ys: Sequence[float],
    cells: Sequence[Sequence[Region]],
) -> str:
    """`cells[i][j]` is the outcome at `xs[i]`, `ys[j]`. Each region carries its legend's number."""
    half_x, half_y = (abs(each[1] - each[0]) / 2 for each in (xs, ys))
    regions = sorted(
        {cell for column in cells for cell in column}, key=lambda r: (r.status, r.title)
    )
    spans = (min(xs) - half_x, max(xs) + half_x), (min(ys) - half_y, max(ys) + half_y)
    axes = Axes(*spans, *titles, len(regions))
    shades = {
        "pass": (svg.GREEN,),
        "open": ("#d9b40d",),
        "fail": (svg.RED, "#a463d6", svg.ORANGE),
        "error": (svg.GREY,),
    }
    for row, region in enumerate(regions):
        colours = shades[region.status]
        style = (colours[row % len(colours)], 0.3 + 0.2 * (row % 2))
        own: list[Point] = []
        for x, column in zip(xs, cells, strict=True):
            for cell, run in groupby(zip(ys, column, strict=True), key=lambda pair: pair[1]):
                if cell == region:
                    levels = [y for y, _ in run]
                    left, top = axes.at(x - half_x, max(levels) + half_y)
                    right, bottom = axes.at(x + half_x, min(levels) - half_y)
                    axes.canvas.box(left, top, right - left, bottom - top, *style)
                    own.append(((left + right) / 2, (top + bottom) / 2))
        x, y = own[len(own) // 2]
        axes.canvas.text(x, y + 4, str(row + 1))
        x, y = axes.legend(row, region.title)
        axes.canvas.box(x, y - 8, 30, 16, *style)
        axes.canvas.text(x + 15, y + 4, str(row + 1))
    return axes.canvas.svg()


def spring_characteristic(stroke: Value, wanted_force: Value, force: Value) -> str:
    travel, wanted, real = stroke.to("mm"), wanted_force.to("N"), force.to("N")
    axes = Axes(
        (0, 1.25 * travel), (0, 1.3 * max(wanted, real)), "Deflection in mm", "Force in N", 2
    )
    lines = (
        (real, svg.BLUE, "", "This spring", force),
        (wanted, svg.ORANGE, "7 4", "Wanted", wanted_force),
    )
    for row, (end, colour, dash, title, value) in enumerate(lines):
        axes.canvas.line([axes.at(0, 0), axes.at(1.2 * travel, 1.2 * end)], colour, 2, dash)
        axes.canvas.circle(axes.at(travel, end), 3.5, colour, fill=colour)
        x, y = axes.legend(row, f"{title}: {value} at {stroke}")
        axes.canvas.line([(x, y), (x + 30, y)], colour, 2, dash)
    axes.canvas.line([axes.at(travel, 0), axes.at(travel, max(wanted, real))], svg.GREY, 1, "3 3")
    return axes.canvas.svg()


def scores(names: Sequence[str], values: Sequence[Value]) -> str:
    canvas = Canvas(30 * len(names) + 14)
    sizes = [value.si for value in values]
    low, high = min(0, *sizes), max(0, *sizes)
    scale = 440 / ((high - low) or 1)
    zero = 170 - low * scale
    for row, (name, value) in enumerate(zip(names, values, strict=True)):
        top, length = 12 + 30 * row, value.si * scale
        canvas.text(158, top + 14, name, "end")
        canvas.box(zero, top, length or 2, 20, svg.BLUE, 0.9 if value.si == max(sizes) else 0.35)
        canvas.text(zero + max(length, 0) + 8, top + 14, str(value), "start")
    canvas.line([(zero, 6), (zero, canvas.height - 6)])
    return canvas.svg()


def drive_train(stations: dict[str, tuple[Value, Value, Value]]) -> str:
    """Power, speed and torque at each station, in the order in which the power flows."""
    canvas = Canvas(30 * len(stations) + 36)
    for row, name in enumerate(stations):
        canvas.text(132, 44 + 30 * row, name, "end")
    for column, title in enumerate(("Power", "Speed", "Torque")):
        left = 144 + 178 * column
        values = [station[column] for station in stations.values()]
        canvas.text(left, 18, title, "start")
        for row, value in enumerate(values):
            length = 88 * value.si / max(each.si for each in values)
            canvas.box(left, 30 + 30 * row, length, 20, svg.SERIES[column], 0.8)
            canvas.text(left + length + 6, 44 + 30 * row, str(value), "start")
        canvas.line([(left, 26), (left, canvas.height - 10)])
    return canvas.svg()
