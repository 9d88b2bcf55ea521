"""Gearbox and overload clutch

Bought-in parts with no catalogue: the sheet states the ratings to order. A gearbox's ratings hold
for one input speed and one ratio.
"""

from calc.sheet import Factor, Formula, Rating, Sheet, Value

_RATED_FOR = {"input speed": "rpm", "ratio": ""}

INPUTS = dict(
    gearbox_efficiency=Factor("eta_G", "Efficiency of the gearbox", "", 0.5, 1),
    gearbox_rated_power=Rating(
        "P_G_max", "Rated input power of the gearbox", "kW", 1, 500, conditions=_RATED_FOR
    ),
    gearbox_rated_torque=Rating(
        "T_G_max", "Rated output torque of the gearbox", "N*m", 10, 20_000, conditions=_RATED_FOR
    ),
)
CLUTCH_INPUTS = dict(
    clutch_torque=Rating("T_slip", "Slip torque of the clutch", "N*m", 20, 10_000, conditions={}),
)

REDUCED_TORQUE = Formula(
    "T_out = T * i * eta", "Torque at the gearbox's output", "N*m", valid="A reducing gearbox."
)


def ratings(sheet: Sheet, power: Value, speed: Value, ratio: Value, torque: Value) -> Value:
    """Check the input `power` and the output `torque`, and return the rated torque."""
    part = sheet.bought_in("gearbox", "Gearbox", f"Ratio {ratio}, for {speed}")
    rated_power = sheet.reading("rated_power", "gearbox_rated_power", speed, ratio)
    rated_torque = sheet.reading("rated_torque", "gearbox_rated_torque", speed, ratio)
    sheet.beyond.check("power", "Input power of the gearbox", power, rated_power, part)
    sheet.check("torque", "Output torque of the gearbox", torque, rated_torque, part)
    return rated_torque


def clutch(sheet: Sheet, torque: Value, ratio: Value, rated_torque: Value) -> None:
    """The clutch must carry the working `torque`, and slip before the gearbox is overloaded."""
    part = sheet.bought_in("clutch", "Overload clutch", "Friction clutch on the PTO shaft")
    slip = sheet.reading("clutch_torque", "clutch_torque")
    sheet.check("clutch_holds", "Working torque against the clutch's setting", torque, slip, part)
    passed_on = sheet.step(
        "torque_at_slip",
        REDUCED_TORQUE,
        "T_G_slip",
        "Output torque when the clutch slips" + ("" if slip else ", at the lowest setting"),
        T=slip or torque,
        i=ratio,
        eta=sheet["gearbox_efficiency"],
    )
    sheet.check(
        "clutch_protects",
        "Gearbox torque when the clutch slips",
        passed_on,
        rated_torque,
        sheet.part(f"{sheet.chapter}.gearbox"),
        doubt="" if slip else "The need rises in step with the clutch's setting, `clutch_torque`.",
    )
