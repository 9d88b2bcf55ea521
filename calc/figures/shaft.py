"""A shaft's loads in each plane, with the bending moments and the checked sections."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.figures import svg
from calc.figures.svg import Canvas
from calc.sheet import Value, numbers

_LEFT, _RIGHT = 104, svg.WIDTH - 104
_PLANE, _DIAGRAM = 168, 96


@dataclass(frozen=True)
class Arrow:
    """A force on the shaft. `downward` is its signed size in N, as drawn."""

    size: Value
    at: float
    downward: float
    is_reaction: bool


def _moment(arrows: Sequence[Arrow], x: float) -> float:
    return -sum(arrow.downward * (x - arrow.at) for arrow in arrows if arrow.at < x)


def loads_and_moments(
    supports: tuple[float, float],
    planes: Mapping[str, Sequence[Arrow]],
    sections: Mapping[str, float],
) -> str:
    places = sorted({*(arrow.at for each in planes.values() for arrow in each), *sections.values()})
    start, end = places[0], places[-1]

    def across(x: float) -> float:
        return _LEFT + (x - start) / (end - start) * (_RIGHT - _LEFT)

    canvas = Canvas(len(planes) * _PLANE + _DIAGRAM + 92)
    for row, (plane, arrows) in enumerate(planes.items()):
        axis = 26 + row * _PLANE + _PLANE / 2
        canvas.text(8, axis - _PLANE / 2 + 8, f"{plane.capitalize()} plane", "start")
        canvas.line([(_LEFT, axis), (_RIGHT, axis)], width=4)
        for name, x in zip("AB", map(across, supports), strict=True):
            canvas.line([(x, axis + 2), (x - 8, axis + 14), (x + 8, axis + 14), (x, axis + 2)])
            canvas.text(x - 15, axis + 17, name)
        _arrows(canvas, [(across(arrow.at), arrow) for arrow in arrows], axis)

    xs = sorted({*places, *(start + (end - start) * n / 48 for n in range(49))})
    curves = {plane: [abs(_moment(arrows, x)) for x in xs] for plane, arrows in planes.items()}
    resultant = [math.hypot(*each) for each in zip(*curves.values(), strict=True)]
    peak, base = max(resultant), canvas.height - 46

    def traced(curve: Sequence[float]) -> list[svg.Point]:
        return [
            (across(x), base - (_DIAGRAM - 20) * m / (peak or 1))
            for x, m in zip(xs, curve, strict=True)
        ]

    canvas.area(traced(resultant), svg.BLUE, 0.15)
    lines = {"resultant": (resultant, svg.BLUE, 2, "")}
    if len(curves) > 1:
        styles = zip(curves.items(), (svg.ORANGE, svg.GREEN), ("6 3", "2 3"), strict=True)
        lines |= {plane: (curve, colour, 1, dash) for (plane, curve), colour, dash in styles}
    top = base - _DIAGRAM
    canvas.text(8, top, f"Bending moment, at most {numbers.as_text(peak, 'N*m')}", "start")
    for column, (name, (curve, colour, width, dash)) in enumerate(lines.items()):
        canvas.line(traced(curve), colour, width + 0.3, dash)
        canvas.line([(340 + 112 * column, top - 4), (364 + 112 * column, top - 4)], colour, 2, dash)
        canvas.text(370 + 112 * column, top, name, "start")
    canvas.line([(_LEFT, base), (_RIGHT, base)])
    for name, x in sections.items():
        canvas.line([(across(x), top + 12), (across(x), base + 4)], svg.GREY, 1, "3 3")
        canvas.text(across(x), base + 17, name)
    canvas.text(8, base + 17, "Section" if sections else "", "start")
    length = numbers.as_text(1000 * (end - start), "mm")
    canvas.dimension((_LEFT, base + 38), (_RIGHT, base + 38), length)
    return canvas.svg()


def _arrows(canvas: Canvas, arrows: Sequence[tuple[float, Arrow]], axis: float) -> None:
    """Loads stand above the shaft and reactions below, stepped or side by side where they meet."""
    taken: dict[tuple[int, int], float] = {}
    for x, arrow in sorted(arrows, key=lambda pair: pair[0]):
        side = 1 if arrow.is_reaction else -1
        twins = [each for at, each in arrows if at == x and each.is_reaction == arrow.is_reaction]
        lean = 0 if len(twins) == 1 else -1 if arrow is twins[0] else 1
        tier = int(not lean and x - taken.get((side, 0), -math.inf) < 125)
        taken[side, tier] = x
        x += 5 * lean
        near, far = axis + side * (16 if arrow.is_reaction else 3), axis + side * (40 + 18 * tier)
        ends = sorted((near, far), reverse=arrow.downward < 0)
        colour = svg.GREEN if arrow.is_reaction else svg.ORANGE
        canvas.arrow((x, ends[0]), (x, ends[1]), colour)
        canvas.text(
            x,
            far + (14 if arrow.is_reaction else -5),
            svg.symbol(arrow.size),
            ("middle", "start", "end")[lean],
        )
