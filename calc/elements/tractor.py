"""Tractor hitch and PTO

The three-point hitch category and the power take-off that suit a tractor, and the rating to
order for the PTO shaft.
"""

import math

from calc.catalogue.tables import HITCHES, PTO_TYPES
from calc.elements.mechanics import TORQUE
from calc.sheet import Choice, Rating, Sheet, Value
from calc.sheet.readings import TOLERANCE

INPUTS = dict(
    hitch_category=Choice("", "Hitch category", options=HITCHES.designations),
    pto_type=Choice("", "PTO type", options=PTO_TYPES.designations),
    pto_shaft_rated_torque=Rating(
        "T_PS", "Rated torque of the PTO shaft", "N*m", 20, 10_000, conditions={}
    ),
)


def hitch(sheet: Sheet, power: Value) -> None:
    rows = sorted(HITCHES.rows(sheet), key=lambda row: row["up_to_kW"])
    part = sheet.select(
        "hitch",
        "Three-point hitch",
        ["hitch_category"],
        lambda: [(row["designation"],) for row in rows],
        rule="the smallest category that covers the tractor's power",
        label="Category {}",
        standard="ISO 730",
    )
    row = HITCHES.row(sheet, part.size)
    *_, most = HITCHES.take(sheet, part.designation, row, part.size, *HITCHES.columns)
    sheet.beyond.check("hitch", "Tractor power for the hitch category", power, most, part)


def pto(sheet: Sheet, power: Value, speed: Value) -> Value:
    """Choose the PTO type and return the torque at the tractor's full power."""
    torque = sheet.step("pto_torque", TORQUE, "T_PTO", "Torque at the PTO", P=power, n=speed)
    rows = sorted(
        PTO_TYPES.rows(sheet),
        key=lambda row: (abs(row["speed_rpm"] - speed.to("rpm")), row["power_kW"]),
    )
    part = sheet.select(
        "pto",
        "Power take-off",
        ["pto_type"],
        lambda: [(row["designation"],) for row in rows if row["speed_rpm"] == rows[0]["speed_rpm"]],
        rule="the smallest type for this speed that takes the tractor's power and torque",
        label="Type {}",
    )
    row = next(row for row in rows if row["designation"] == part.size.text)
    nominal, *_, most_power, most_torque = PTO_TYPES.take(
        sheet, part.designation, row, part.size, *PTO_TYPES.columns
    )
    doubt = ""
    if not math.isclose(nominal.si, speed.si, rel_tol=TOLERANCE):
        doubt = f"The table rates this type at {nominal}, not at {speed}. Ask the tractor's maker."
    checks = sheet.beyond
    checks.check(
        "pto_power", "Tractor power for the PTO type", power, most_power, part, doubt=doubt
    )
    checks.check("pto_torque", "Torque for the PTO type", torque, most_torque, part, doubt=doubt)
    return torque


def pto_shaft(sheet: Sheet, torque: Value) -> None:
    part = sheet.bought_in("pto_shaft", "PTO shaft", "Telescopic, with guard")
    rated = sheet.reading("pto_shaft_rated_torque", "pto_shaft_rated_torque")
    sheet.beyond.check("pto_shaft", "Torque in the PTO shaft", torque, rated, part)
