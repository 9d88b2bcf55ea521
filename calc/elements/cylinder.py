"""Hydraulic cylinder

Push and pull of a double-acting cylinder, and the buckling of its rod under the full push.
"""

from calc.catalogue.tables import CYLINDERS
from calc.elements import column, mechanics
from calc.sheet import Choice, Factor, Formula, Input, Sheet, Value

INPUTS = dict(
    cylinder_efficiency=Factor("eta_C", "Efficiency of a cylinder and its linkage", "", 0.4, 1),
    **column.INPUTS,
)

_NO_BACK_PRESSURE = "No back pressure; friction is counted on the side of the load."
PUSH = Formula("F_push = p * pi * D**2 / 4", "Push of the cylinder", "N", valid=_NO_BACK_PRESSURE)
PULL = Formula(
    "F_pull = p * pi * (D**2 - d**2) / 4", "Pull of the cylinder", "N", valid=_NO_BACK_PRESSURE
)
LEVER_FORCE = Formula("F = G * l_G / l", "Force needed in the cylinder", "N", valid="Slow lifting.")


def inputs(name: str, what: str) -> dict[str, Input]:
    return {
        f"{name}_bore": Choice("D", f"Bore of {what}", "mm", 16, 250),
        f"{name}_rod": Choice("d", f"Rod diameter of {what}", "mm", 8, 180),
        f"{name}_length": Input(
            "l_C", f"Length of {what} between its pins, extended", "mm", 100, 4000
        ),
    }


def hydraulic_cylinder(sheet: Sheet, name: str, force: Value, pressure: Value) -> None:
    """Choose the cylinder declared as `inputs(name, …)`, to give `force` both ways."""
    title = "Force needed, with friction"
    needed = sheet.step(
        "design_force",
        mechanics.RATIO,
        "F_req",
        title,
        "N",
        a=force,
        b=sheet["cylinder_efficiency"],
    )
    part = sheet.select(
        "cylinder",
        "Hydraulic cylinder",
        [f"{name}_bore", f"{name}_rod"],
        lambda: sorted((row["bore_mm"], row["rod_mm"]) for row in CYLINDERS.rows(sheet)),
        rule="the smallest bore, and then the thinnest rod, that pass",
        label="Ø{:g}/{:g}",
    )
    bore, rod = part.choices
    sheet.require(rod, bore)
    push = sheet.step("push_force", PUSH, p=pressure, D=bore)
    pull = sheet.step("pull_force", PULL, p=pressure, D=bore, d=rod)
    sheet.check("push", PUSH.title, needed, push, part)
    sheet.check("pull", PULL.title, needed, pull, part)
    area = sheet.step("rod_area", mechanics.CIRCLE_AREA, "", "Area of the rod", d=rod)
    stress = sheet.step(
        "rod_stress",
        mechanics.DIRECT_STRESS,
        "",
        "Stress in the rod at the full push",
        F=push,
        A=area,
    )
    column.buckling(sheet.beyond, part, sheet[f"{name}_length"], rod, stress)
