"""Electric motor

A three-phase cage motor from the standard series of powers, alone or with a gear unit to order.
"""

from dataclasses import dataclass

from calc.catalogue.tables import MOTORS
from calc.elements import mechanics
from calc.sheet import Choice, Input, Part, Rating, Reading, Sheet, Value

_MOTOR = {"power": "kW", "poles": ""}

INPUTS = dict(
    motor_power=Choice("P_M", "Rated power of the motor", "kW", 0.05, 300),
    motor_poles=Choice("p_M", "Poles of the motor", "", 2, 8, whole=True),
    motor_speed=Reading(
        "n_M", "Rated speed of the motor", "rpm", 200, 3600, conditions=_MOTOR, catalogue=True
    ),
    motor_torque=Reading(
        "T_M", "Rated torque of the motor", "N*m", 0.1, 5000, conditions=_MOTOR, catalogue=True
    ),
)


@dataclass(frozen=True)
class Motor:
    part: Part
    power: Value
    speed: Value
    torque: Value


def choose(sheet: Sheet) -> Motor:
    rows = sorted(MOTORS.rows(sheet), key=lambda row: (row["power_kW"], -row["poles"]))
    part = sheet.select(
        "motor",
        "Motor",
        ["motor_power", "motor_poles"],
        lambda: [(row["power_kW"], row["poles"]) for row in rows],
        rule="the smallest power, and then the slowest motor, that pass",
        label="{:g} kW, {:g} poles",
    )
    power, poles = part.choices
    speed = sheet.reading("rated_speed", "motor_speed", power, poles)
    if not speed:
        row = MOTORS.row(sheet, power, poles)
        speed = sheet.keep(
            "rated_speed", *MOTORS.take(sheet, f"Motor {part.designation}", row, poles, "speed_rpm")
        )
    torque = sheet.reading("rated_torque", "motor_torque", power, poles)
    torque = torque or sheet.step(
        "rated_torque", mechanics.TORQUE, "T_M", "Rated torque", P=power, n=speed
    )
    return Motor(part, power, speed, torque)


def gearmotor_inputs(name: str, what: str) -> dict[str, Input]:
    return {
        f"{name}_power": Choice("P_M", f"Rated power of {what}", "kW", 0.05, 300),
        f"{name}_torque": Rating(
            "T_M",
            f"Rated output torque of {what}",
            "N*m",
            0.5,
            20_000,
            conditions={"output speed": "rpm"},
        ),
    }


def gearmotor(
    sheet: Sheet, name: str, title: str, power: Value, speed: Value, torque: Value
) -> Part:
    """The motor's power is standard. The torque at the output `speed` is a rating to order."""
    part = sheet.select(
        "motor",
        title,
        [f"{name}_power"],
        lambda: [(size,) for size in MOTORS.sizes(sheet, "power_kW")],
        rule="the smallest standard power that passes",
        label=lambda size: f"{size:g} kW, output at {speed}",
    )
    sheet.check("motor_power", f"{title}: power", power, part.size, part)
    rated = sheet.reading("rated_torque", f"{name}_torque", speed)
    sheet.beyond.check("motor_torque", f"{title}: torque", torque, rated, part)
    return part
