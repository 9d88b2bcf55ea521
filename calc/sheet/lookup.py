"""A published table of one quantity against another, read by linear interpolation."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from calc.sheet.formula import Formula
from calc.sheet.source import Source
from calc.sheet.value import Value, constant


@dataclass(frozen=True)
class Curve:
    """`points` are (x, y) in `x_unit` and `unit`, with x rising."""

    symbol: str
    title: str
    unit: str
    x_unit: str
    points: Sequence[tuple[float, float]]
    source: Source

    def covers(self, x: Value) -> bool:
        return bool(self.points) and self.points[0][0] <= x.to(self.x_unit) <= self.points[-1][0]

    def interpolation(self, x: Value) -> tuple[Formula, dict[str, Value]]:
        """The step that reads the table at `x`, with the two points that it uses."""
        upper = max(bisect_left(self.points, (x.to(self.x_unit),)), 1)
        args = {"x": x}
        for end, (at, y) in (("lo", self.points[upper - 1]), ("hi", self.points[upper])):
            args[f"x_{end}"] = constant(at, self.x_unit, f"{x.symbol}_{end}", "")
            args[f"y_{end}"] = constant(y, self.unit, f"{self.symbol}_{end}", "")
        text = f"{self.symbol} = y_lo + (y_hi - y_lo) * (x - x_lo) / (x_hi - x_lo)"
        return Formula(text, self.title, self.unit, self.source), args
