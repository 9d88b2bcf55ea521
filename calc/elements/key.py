"""Parallel key

A round-ended key checked for the pressure on its flank. Its section follows the shaft's diameter.
"""

from calc.catalogue.literature import DECKER
from calc.catalogue.table import Row
from calc.catalogue.tables import KEY_LENGTHS, KEYS
from calc.elements import mechanics
from calc.sheet import Choice, Factor, Formula, Input, Part, Sheet, Value
from calc.sheet.parts import Candidate

INPUTS = dict(
    key_pressure_limit=Factor("p_allow", "Allowable pressure on a key's flank", "MPa", 10, 250),
)

BEARING_LENGTH = Formula(
    "l_t = l - b", "Bearing length of the key", "mm", DECKER, valid="Round ends."
)
EFFECTIVE_COUNT = Formula(
    "i = (n + 1) / 2",
    "Keys that count as carrying",
    "",
    DECKER,
    valid="One key, or two, which never share the load evenly and count as one and a half.",
)
FLANK_PRESSURE = Formula(
    "p = F_t / (0.5 * h * l_t * i)",
    "Pressure on the key's flank",
    "MPa",
    DECKER,
    valid="Half the key's height bears, evenly along its length.",
)


def inputs(name: str, what: str) -> dict[str, Input]:
    return {
        f"{name}_length": Choice("l", f"Length of the key of {what}", "mm", 6, 400),
        f"{name}_count": Choice("n_K", f"Number of keys of {what}", "", 1, 2, whole=True),
        f"{name}_hub_length": Input("l_hub", f"Hub length of {what}", "mm", 10, 500),
    }


def _row(sheet: Sheet, diameter: Value) -> Row:
    d = diameter.to("mm")
    rows = [row for row in KEYS.rows(sheet) if d <= row["shaft_up_to_mm"]]
    if not rows or d <= 6:
        sheet.stop(f"the table of keys has no row for a shaft of {diameter}", diameter)
    return min(rows, key=lambda row: row["shaft_up_to_mm"])


def keyway_depth(sheet: Sheet, diameter: Value) -> Value:
    return KEYS.take(
        sheet, f"For a shaft of {diameter}", _row(sheet, diameter), diameter, "keyway_mm"
    )[0]


def parallel_key(sheet: Sheet, name: str, torque: Value, shaft: Part | Value) -> Part:
    """Choose the key declared as `inputs(name, …)`. If none passes, a selected `shaft` grows."""
    diameter = shaft.size if isinstance(shaft, Part) else shaft
    row = _row(sheet, diameter)
    width, height = KEYS.take(
        sheet, f"Key for a shaft of {diameter}", row, diameter, "width_mm", "height_mm"
    )

    def candidates() -> list[Candidate]:
        lengths = KEY_LENGTHS.sizes(sheet, "length_mm")
        made = [each for each in lengths if row["shortest_mm"] <= each <= row["longest_mm"]]
        return [(count, length) for count in (1, 2) for length in made]

    part = sheet.select(
        "key",
        "Parallel key",
        [f"{name}_count", f"{name}_length"],
        candidates,
        rule="the shortest single key that passes, or else the shortest pair",
        label=lambda _, length: f"A {row['width_mm']:g}×{row['height_mm']:g}×{length:g}",
        standard="DIN 6885",
        count=lambda count, _: count,
        grows=shaft if isinstance(shaft, Part) else None,
    )
    count, length = part.choices
    sheet.beyond.check(
        "length", "Key length within the hub", length, sheet[f"{name}_hub_length"], part, fit=True
    )
    sheet.require(width, length)
    force = sheet.step(
        "tangential_force",
        mechanics.RIM_FORCE,
        "",
        "Force on the key, at the shaft's surface",
        T=torque,
        d=diameter,
    )
    bearing = sheet.step("bearing_length", BEARING_LENGTH, l=length, b=width)
    carrying = sheet.step("effective_count", EFFECTIVE_COUNT, n=count)
    pressure = sheet.step("pressure", FLANK_PRESSURE, F_t=force, h=height, l_t=bearing, i=carrying)
    sheet.check("pressure", FLANK_PRESSURE.title, pressure, sheet["key_pressure_limit"], part)
    return part
