"""Formulas, look-ups, checks and readings."""

import pytest
from support import design, with_status

import calc
from calc.elements import mechanics
from calc.sheet import CalculationError, Curve, Formula, Sheet, constant, printing
from calc.sheet.checks import verdict_of
from calc.sheet.errors import FormulaError
from calc.sheet.record import Record
from calc.sheet.source import MECHANICS

CURVE = Curve("k", "Factor", "", "mm", [(10, 1.0), (20, 0.8), (40, 0.7)], MECHANICS)


@pytest.fixture
def sheet():
    return Sheet(Record({}), "test")


def mm(length):
    return constant(length, "mm", "d", "Diameter")


def test_a_formula_with_wrong_dimensions_is_refused(sheet):
    with pytest.raises(FormulaError, match="dimensions differ"):
        sheet.step("area", Formula("A = pi * d / 4", "Area", "mm^2"), d=mm(10))


def test_a_formula_is_proven_again_for_other_units(sheet):
    sheet.step("area", mechanics.CIRCLE_AREA, d=mm(10))
    with pytest.raises(FormulaError, match="dimensions differ"):
        sheet.step("wrong", mechanics.CIRCLE_AREA, d=constant(1, "kg", "m", ""))


def test_a_missing_value_is_named(sheet):
    with pytest.raises(FormulaError, match="takes the values P, n"):
        sheet.step("torque", mechanics.TORQUE, P=constant(1, "kW", "P", ""))


@pytest.mark.parametrize(
    ("right", "problem"), [("d / (d - d)", "divides by zero"), ("sqrt(1 - d / e)", "root")]
)
def test_a_step_without_a_result_stops(sheet, right, problem):
    formula = Formula(f"y = {right}", "Ratio")
    with pytest.raises(CalculationError, match=problem):
        sheet.step(
            "y",
            formula,
            **{name: mm(10 if name == "d" else 5) for name in formula.expression.names},
        )


def test_a_look_up_interpolates_and_shows_its_points(sheet):
    value = sheet.lookup("k", CURVE, mm(30))
    assert value.si == pytest.approx(0.75)
    assert all(
        each in printing.equation(value, value.formula) for each in ("0.8", "0.7", "20", "40")
    )


@pytest.mark.parametrize("outside", [9.99, 40.01])
def test_a_look_up_never_extrapolates(sheet, outside):
    with pytest.raises(CalculationError, match="its table runs from 10"):
        sheet.lookup("k", CURVE, mm(outside))


@pytest.mark.parametrize(("demand", "status"), [(10, "pass"), (10.0001, "fail")])
def test_a_check_fails_above_its_capacity(sheet, demand, status):
    sheet.check("size", "Size", mm(demand), constant(0.01, "m", "D", ""))
    assert verdict_of(sheet.record.checks.values()) == status


def test_nothing_checked_is_no_pass():
    assert verdict_of([]) == "open"


def test_a_rating_turns_its_checks_open_when_its_conditions_move():
    result = calc.evaluate("mulcher", {"pto_speed": "560 rpm"})
    assert {"gearbox.power", "gearbox.torque", "belt_drive.belt_count"} <= with_status(
        result, "open"
    )
    assert "540" in result.to_dict()["checks"]["gearbox.power"]["advice"]


def test_a_reading_given_anew_closes_its_check():
    result = calc.evaluate("mulcher", {"pto_speed": "560 rpm", "gearbox_rated_power": "58 kW"})
    assert result.checks["gearbox.power"].status == "pass"


def test_a_reading_for_a_part_that_is_still_to_be_selected_is_refused():
    with pytest.raises(calc.InputError, match=r"Fix .*belt_section"):
        calc.evaluate("mulcher", {"belt_rating": "16 kW"}, parts="auto")


def test_what_depends_on_a_part_follows_it():
    thicker = calc.evaluate("tiller", {"shaft_diameter": "90 mm"})
    keyway = thicker["shaft.min_diameter"] - thicker["shaft.core_diameter"]
    assert keyway.m_as("mm") == pytest.approx(9)
    assert thicker["shaft.size_factor"] < design("tiller")["shaft.size_factor"]
    assert thicker.checks["bearings.right_bore"].status == "fail"
