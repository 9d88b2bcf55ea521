"""Shaft sizing

Two ways to a shaft's diameter, each with a low allowable stress that stands in for notches and
shocks: from the torque alone, and from the equivalent moment.
"""

from collections.abc import Callable

from calc.catalogue.literature import DECKER, ZULIC
from calc.catalogue.tables import SHAFT_DIAMETERS
from calc.elements import key, mechanics
from calc.sheet import Choice, Factor, Formula, Part, Sheet, Value

TORSION_INPUTS = dict(
    torsion_strength=Factor("tau_D", "Fatigue strength in pulsating torsion", "MPa", 80, 700),
)
BENDING_INPUTS = dict(
    allowable_bending=Factor(
        "sigma_allow", "Allowable bending stress of the shaft", "MPa", 20, 250
    ),
)
HUB_INPUTS = dict(
    hub_ratio=Factor("k_hub", "Least wheel diameter per shaft diameter", "", 1.2, 4),
)

_FIRST_SIZING = "A solid steel shaft; the constant stands for 16/π or 32/π."
ALLOWABLE_SHEAR = Formula(
    "tau_allow = tau_D / 10",
    "Allowable shear stress, lowered to cover bending and notches",
    "MPa",
    DECKER,
    valid="Moderate bending. A long overhang needs a fatigue check as well.",
)
CORE_DIAMETER = Formula(
    "d_core = cbrt(5 * T / tau)",
    "Diameter needed for the torque",
    "mm",
    DECKER,
    valid=_FIRST_SIZING,
)
EQUIVALENT_MOMENT = Formula(
    "M_eq = sqrt(M**2 + 0.75 * (alpha_0 * T)**2)", "Equivalent moment", "N*m", DECKER
)
BENDING_DIAMETER = Formula(
    "d_req = cbrt(10 * M / sigma)", "Diameter needed", "mm", ZULIC, valid=_FIRST_SIZING
)


def diameter_input(symbol: str, title: str) -> Choice:
    return Choice(symbol, title, "mm", 10, 200)


def choose(
    sheet: Sheet, name: str, title: str, choice: str, suits: Callable[[float], bool] = bool
) -> Part:
    """Settle a diameter. `suits` narrows the candidates, which it is given in mm."""
    sizes = SHAFT_DIAMETERS.sizes(sheet, "diameter_mm")
    return sheet.select(
        name,
        title,
        [choice],
        lambda: [(size,) for size in sizes if suits(size)] or [(sizes[-1],)],
        rule="the smallest standard diameter that passes, and that its key and bearings suit",
        label="Ø{:g}",
    )


def size_for_torque(sheet: Sheet, shaft: Part, torque: Value, keyway: Value | None = None) -> None:
    """The approximate method: a core for the torque alone, with the keyway's depth on top."""
    allowable = sheet.step("allowable_shear", ALLOWABLE_SHEAR, tau_D=sheet["torsion_strength"])
    core = sheet.step("core_diameter", CORE_DIAMETER, T=torque, tau=allowable)
    depth = keyway or key.keyway_depth(sheet, shaft.size)
    title = "Diameter needed with the keyway"
    least = sheet.step("min_diameter", mechanics.SUM, "d_min", title, "mm", a=core, b=depth)
    sheet.check("diameter", "Shaft diameter for the torque", least, shaft.size, shaft)


def size_for_moments(sheet: Sheet, shaft: Part, moment: Value, torque: Value, ratio: Value) -> None:
    """The method of the equivalent moment. `ratio` weighs the torque against the bending."""
    equivalent = sheet.step(
        "equivalent_moment", EQUIVALENT_MOMENT, M=moment, alpha_0=ratio, T=torque
    )
    needed = sheet.step(
        "required_diameter", BENDING_DIAMETER, M=equivalent, sigma=sheet["allowable_bending"]
    )
    sheet.check("diameter", "Shaft diameter for bending and torsion", needed, shaft.size, shaft)


def hub_room(sheet: Sheet, shaft: Part, wheel: Value, wheels: Part) -> None:
    """A pulley or sprocket of diameter `wheel` must leave metal around its bore."""
    title = "Smallest wheel that leaves room for a hub"
    least = sheet.step(
        "least_wheel", mechanics.SCALED, "d_hub", title, "mm", k=sheet["hub_ratio"], x=shaft.size
    )
    sheet.beyond.check("hub_room", "Room for the hub in the wheel", least, wheel, wheels, fit=True)


def no_thinner(sheet: Sheet, name: str, title: str, shaft: Part, than: Value) -> None:
    sheet.beyond.check(name, title, than, shaft.size, shaft, fit=True)
