"""Drawings to scale: a belt or chain over two wheels, and weld sections."""

import math
from collections.abc import Sequence

from calc.figures import svg
from calc.figures.svg import Canvas
from calc.sheet import Value

Rectangle = tuple[float, float, float, float]  # centre x, centre y (upward), width, height


def two_wheel_drive(driver: Value, driven: Value, centres: Value, *, chain: bool = False) -> str:
    radii = driver.si / 2, driven.si / 2
    scale = min(560 / (centres.si + sum(radii)), 95 / max(radii))
    r1, r2, span = radii[0] * scale, radii[1] * scale, centres.si * scale
    x1 = (svg.WIDTH - span + r1 - r2) / 2
    level = max(r1, r2) + 34
    canvas = Canvas(2 * level + 12)
    lean = math.acos((r1 - r2) / span)
    wraps = (
        (x1, r1, lean, 2 * math.pi - lean),
        (x1 + span, r2, -lean, lean),
    )
    loop = [
        (x + r * math.cos(angle), level + r * math.sin(angle))
        for x, r, start, end in wraps
        for angle in (start + (end - start) * n / 40 for n in range(41))
    ]
    for (x, r, *_), diameter, role in zip(
        wraps, (driver, driven), ("driving", "driven"), strict=True
    ):
        canvas.circle((x, level), r, svg.GREY)
        canvas.line([(x - 7, level), (x + 7, level)], svg.GREY)
        canvas.line([(x, level - 7), (x, canvas.height - 8)], svg.GREY, 0.6)
        beside = (-28 if role == "driving" else 28) if span < 190 else 0
        canvas.text(x + beside, 18, svg.Label(f"{role}, {svg.symbol(diameter)}"))
    canvas.line([*loop, loop[0]], svg.BLUE, 3.5, "6 3" if chain else "")
    foot = canvas.height - 14
    canvas.dimension((x1, foot), (x1 + span, foot), svg.symbol(centres))
    return canvas.svg()


def _notes(canvas: Canvas, notes: Sequence[Value]) -> None:
    top = canvas.height / 2 - 11 * len(notes) + 4
    canvas.box(430, top - 11, 22, 12, svg.ORANGE)
    canvas.text(460, top, "throat section", "start")
    for row, value in enumerate(notes, 1):
        canvas.text(430, top + 22 * row, svg.symbol(value), "start")


def weld_section(member: Rectangle, seams: Sequence[Rectangle], notes: Sequence[Value]) -> str:
    """The throats of fillet welds, laid flat around the member that they join."""
    canvas = Canvas(190)
    shapes = [member, *seams]
    xs = [x + side * w / 2 for x, _, w, _ in shapes for side in (-1, 1)]
    ys = [y + side * h / 2 for _, y, _, h in shapes for side in (-1, 1)]
    scale = min(280 / (max(xs) - min(xs)), 156 / (max(ys) - min(ys)))
    for n, (x, y, w, h) in enumerate(shapes):
        left = 240 + (x - w / 2 - (max(xs) + min(xs)) / 2) * scale
        top = 95 - (y + h / 2 - (max(ys) + min(ys)) / 2) * scale
        canvas.box(left, top, w * scale, h * scale, *((svg.ORANGE, 1) if n else (svg.GREY, 0.35)))
    canvas.line([(240, 6), (240, 184)], svg.GREY, 0.7, "12 3 2 3")
    _notes(canvas, notes)
    return canvas.svg()


def ring_weld(root: Value, outside: Value, throat: Value) -> str:
    canvas = Canvas(170)
    outer = 72.0
    inner = outer * root.si / outside.si
    canvas.circle((240, 85), (outer + inner) / 2, svg.ORANGE, round(outer - inner, 1))
    canvas.line([(240, 4), (240, 166)], svg.GREY, 0.7, "12 3 2 3")
    canvas.line([(156, 85), (324, 85)], svg.GREY, 0.7, "12 3 2 3")
    _notes(canvas, (throat, root, outside))
    return canvas.svg()
