"""One variant of the mulcher's V-belt chapter: ours, and the same steps in efficalc."""

import math
import timeit

from efficalc import PI, Calculation, Comparison, Input, absolute
from efficalc.calculation_runner import CalculationRunner

import calc
from calc.sheet import Sheet

_RUNS = 300


def _in_efficalc() -> None:
    power, efficiency, speed = Input("P_T", 50), Input("eta", 0.95), Input("n_G", 1620)
    d_1, d_2, length, count = Input("d_1", 212), Input("d_2", 160), Input("L", 1250), Input("z", 4)
    wanted_speed, wanted_centres = Input("n_0", 2100), Input("a_0", 330)
    ratio = Calculation("i", d_2 / d_1)
    driven = Calculation("n_2", speed / ratio)
    miss = Calculation("Delta_n", absolute(driven - wanted_speed) / wanted_speed)
    Comparison(miss, "<=", Input("Delta_n_max", 0.05))
    Comparison(Input("d_min", 140), "<=", d_2)
    belt_speed = Calculation("v", PI * d_1 * speed / 60_000)
    Comparison(belt_speed, "<=", Input("v_max", 42))
    shortest, longest = (
        Calculation("a_min", 0.7 * (d_1 + d_2)),
        Calculation("a_max", 2 * (d_1 + d_2)),
    )
    needed = Calculation(
        "L_w", 2 * wanted_centres + PI * (d_1 + d_2) / 2 + (d_1 - d_2) ** 2 / (4 * wanted_centres)
    )
    centres = Calculation("a", wanted_centres - (needed - length) / 2)
    Comparison(shortest, "<=", centres)
    Comparison(centres, "<=", longest)
    miss = Calculation("Delta_a", absolute(centres - wanted_centres) / wanted_centres)
    Comparison(miss, "<=", Input("Delta_a_max", 0.25))
    # efficalc has no arc cosine.
    Calculation("beta", 2 * math.degrees(math.acos(((d_1 - d_2) / (2 * centres)).result())))
    Calculation("x", 0.02 * length)
    Calculation("y", 0.015 * length)
    Comparison(Calculation("f_B", 2000 * belt_speed / length), "<=", Input("f_max", 100))
    carried = Calculation("P_B", power * efficiency)
    factor = Calculation("C", Input("C_B", 1.1) / (Input("C_L", 0.9254) * Input("C_beta", 0.973)))
    belts = Calculation("z_req", carried * factor / Input("P_1", 15.96))
    Comparison(belts, "<=", Input("z_max", 6))
    Comparison(belts, "<=", count)
    pull = Calculation("F_e", 1000 * carried / belt_speed)
    Calculation("F_S", Input("k_S", 2) * pull)


def seconds() -> tuple[float, float]:
    """Ours and efficalc's. Both work out every result and every check."""
    result = calc.evaluate("mulcher", {"tractor_power": "52 kW"})
    chapter, record = result.machine.chapter("belt_drive"), result.record

    def ours() -> float:
        chapter.run(Sheet(record, chapter.name))
        return record.values["belt_drive.shaft_load"].si

    def theirs() -> float:
        items = CalculationRunner(_in_efficalc, {"P_T": 52}).calculate_all_items()
        return float([item.result() for item in items if not isinstance(item, Input)][-1])

    if not math.isclose(ours(), theirs()):
        raise SystemExit("The two belt chapters disagree.")
    first, second = (min(timeit.repeat(each, number=_RUNS)) / _RUNS for each in (ours, theirs))
    return first, second
