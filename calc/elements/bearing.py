"""Rolling bearing

Basic rating life and static safety of a ball bearing, under radial or combined load.
"""

from dataclasses import dataclass
from functools import cache

from calc.catalogue.literature import SKF
from calc.catalogue.tables import BEARING_AXIAL_FACTORS, BEARINGS
from calc.elements import mechanics
from calc.sheet import Choice, Curve, Duty, Factor, Formula, Part, Reading, Sheet, Value
from calc.sheet.parts import Candidate

LIFE = Duty("L_h", "Required life of the bearings", "hour", 100, 100_000)
STATIC_INPUTS = dict(static_safety=Factor("s_0", "Required static safety", "", 0.5, 10))
AXIAL_INPUTS = {
    f"{name}_load_factor": Reading(
        symbol,
        f"{name.capitalize()} load factor",
        "",
        0.3,
        3,
        conditions={"bearing": None, "axial load": "N"},
        catalogue=True,
    )
    for name, symbol in (("radial", "X"), ("axial", "Y"))
}

_BASIC = "Ball bearings; 90 % reliability, clean and well lubricated, at constant load and speed."
_DEEP_GROOVE = "Single-row deep groove bearings with normal clearance."
LOAD_RATIO = Formula(
    "f_L = cbrt(n * L / 10**6)", "Rating needed per unit of load, C/P", "", SKF, valid=_BASIC
)
RATING_LIFE = Formula(
    "L_10h = (C / P)**3 * (10**6 / n)", "Basic rating life", "hour", SKF, valid=_BASIC
)
RELATIVE_AXIAL_LOAD = Formula(
    "q_a = f_0 * F_a / C_0", "Relative axial load", "", SKF, valid=_DEEP_GROOVE
)
COMBINED_LOAD = Formula(
    "P = max(F_r, X * F_r + Y * F_a)", "Equivalent dynamic load", "N", SKF, valid=_DEEP_GROOVE
)
COMBINED_STATIC_LOAD = Formula(
    "P_0 = max(F_r, 0.6 * F_r + 0.5 * F_a)", "Equivalent static load", "N", SKF, valid=_DEEP_GROOVE
)


def choice(what: str) -> Choice:
    return Choice("", what, options=BEARINGS.designations)


@dataclass(frozen=True)
class Bearing:
    part: Part
    rating: Value
    static_rating: Value
    f_0: Value
    speed_limit: Value


def choose(
    sheet: Sheet,
    name: str,
    seat: Part | Value,
    *,
    kind: str = "deep groove",
    count: int = 1,
    at_least: bool = False,
) -> Bearing:
    """Settle the choice `name`. Its bore is the seat's diameter, or `at_least` that.

    Where the seat is a part and no bearing passes, that part grows.
    """
    diameter = seat.size if isinstance(seat, Part) else seat

    def candidates() -> list[Candidate]:
        d = diameter.to("mm")
        rows = [row for row in BEARINGS.rows(sheet) if row["kind"] == kind]
        bore = min((row["bore_mm"] for row in rows), key=lambda bore: abs(bore - d))
        fitting = [
            row for row in rows if row["bore_mm"] == bore or (at_least and row["bore_mm"] > d)
        ]
        return [
            (row["designation"],)
            for row in sorted(fitting, key=lambda row: (row["bore_mm"], row["C_kN"]))
        ]

    part = sheet.select(
        "bearing",
        "Bearing",
        [name],
        candidates,
        rule=f"the lightest-rated {kind} bearing that fits the seat and passes",
        label="{}",
        count=count,
        grows=seat if isinstance(seat, Part) else None,
    )
    row = BEARINGS.row(sheet, part.size)
    bore, *figures = BEARINGS.take(
        sheet, f"Bearing {part.designation}", row, part.size, *BEARINGS.columns
    )
    # A bore must equal its seat, so the larger of the two is always the demand.
    demand, capacity = (diameter, bore) if at_least or diameter.si > bore.si else (bore, diameter)
    sheet.beyond.check("bore", "Fit of the bearing on its seat", demand, capacity, part, fit=True)
    return Bearing(part, *figures)


def load_ratio(sheet: Sheet, speed: Value, life: Value) -> Value:
    return sheet.step("load_ratio", LOAD_RATIO, n=speed, L=life)


def check_rating(sheet: Sheet, bearing: Bearing, load: Value, ratio: Value) -> None:
    title = "Dynamic load rating needed"
    needed = sheet.step("required_rating", mechanics.SCALED, "C_req", title, "kN", k=ratio, x=load)
    sheet.check(
        "life", "Bearing's load rating for the required life", needed, bearing.rating, bearing.part
    )


def running(sheet: Sheet, bearing: Bearing, load: Value, speed: Value) -> None:
    """The life in hours, and the speed against the catalogue's limit where it gives one."""
    sheet.step("life", RATING_LIFE, C=bearing.rating, P=load, n=speed)
    if bearing.speed_limit:
        sheet.beyond.check(
            "speed", "Speed of the bearing", speed, bearing.speed_limit, bearing.part, fit=True
        )


def check_static(sheet: Sheet, bearing: Bearing, load: Value) -> None:
    title = "Static load rating needed"
    needed = sheet.step(
        "required_static_rating",
        mechanics.SCALED,
        "C_0_req",
        title,
        "kN",
        k=sheet["static_safety"],
        x=load,
    )
    sheet.check(
        "static", "Bearing's static load rating", needed, bearing.static_rating, bearing.part
    )


@cache
def _load_factors(column: str) -> Curve:
    points = [(row["relative_axial_load"], row[column]) for row in BEARING_AXIAL_FACTORS.shipped]
    return Curve(column, BEARING_AXIAL_FACTORS.columns[column].title, "", "", points, SKF)


def combined_load(sheet: Sheet, bearing: Bearing, radial: Value, axial: Value) -> Value:
    x, y = (sheet.reading(name, name, bearing.part.size, axial) for name in AXIAL_INPUTS)
    if not (x and y):
        if not (bearing.f_0 and bearing.static_rating):
            sheet.stop(
                "this bearing's load factors are not in the catalogue: give them as "
                "radial_load_factor and axial_load_factor",
                bearing.part.size,
            )
        relative = sheet.step(
            "relative_axial_load",
            RELATIVE_AXIAL_LOAD,
            f_0=bearing.f_0,
            F_a=axial,
            C_0=bearing.static_rating,
        )
        x = x or sheet.lookup("radial_load_factor", _load_factors("X"), relative)
        y = y or sheet.lookup("axial_load_factor", _load_factors("Y"), relative)
    return sheet.step("load", COMBINED_LOAD, F_r=radial, X=x, Y=y, F_a=axial)
