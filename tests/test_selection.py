"""Parts selected for an order."""

import random

import pytest
from support import EXAMPLES, MACHINES, design, findings, with_status, write

import calc
from calc.run.evaluation import evaluate_order
from calc.sheet import printing
from calc.sheet.advice import advice


@pytest.mark.parametrize("machine", MACHINES)
def test_an_order_with_no_inputs_has_no_failing_check(machine, tmp_path):
    result = calc.evaluate(write(tmp_path / "order.yml", f"machine: {machine}"))
    assert with_status(result, "fail") == set()
    assert result.verdict == "open"


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yml")), ids=lambda path: path.stem)
def test_no_example_fails(path):
    assert with_status(calc.evaluate(path), "fail") == set()


@pytest.mark.parametrize("machine", MACHINES)
def test_random_duties(machine):
    generator, whole = random.Random(2026), design(machine).machine
    for _ in range(200):
        duty = {
            name: whole.reference[name].quantity * 2 ** generator.uniform(-1, 1)
            for name in whole.duties
        }
        result = calc.evaluate(machine, duty, parts="auto")
        fixed = evaluate_order(whole, result.pinned_order())
        assert findings(fixed) == findings(result), duty
        for id, part in result.record.parts.items():
            assert not fixed.record.parts[id].trial
            if part.trial and not part.trial.exhausted:
                assert all(check.status != "fail" for check in fixed.record.parts[id].checks), duty
        for id in with_status(result, "fail"):
            said = advice(result.checks[id])
            assert "is needed" in said
            assert any(f"`{name}`" in said for name in result.inputs), said


@pytest.mark.parametrize(
    ("machine", "choice", "smaller", "check"),
    [
        ("mulcher", "bolt_size", "M14", "hammer.bolt_fit"),
        ("mulcher", "belt_count", 5, "belt_drive.belt_count"),
        ("mulcher", "shaft_diameter", "50 mm", "bearings.life"),
        ("tiller", "key_length", "56 mm", "key.pressure"),
        ("grader", "vibrator_motor_power", "0.55 kW", "vibrator.motor_power"),
        ("mower", "rod_end_bearing", "6203", "bearings.rod_end_service_life"),
    ],
)
def test_a_fixed_smaller_part_is_kept_and_fails(machine, choice, smaller, check):
    held = {"driver_pulley": "224 mm", "belt_section": "SPA"} if machine == "mulcher" else {}
    held |= {"shaft_diameter": "75 mm"} if machine == "tiller" else {}
    result = calc.evaluate(machine, held | {choice: smaller}, parts="auto")
    assert result.inputs[choice].typed() == str(smaller)
    assert check in with_status(result, "fail")


def test_the_shaft_grows_for_its_bearing_and_the_page_says_why():
    result = design("mulcher", "auto")
    assert result["shaft.min_diameter"].m_as("mm") < 45 < result["shaft_diameter"].m_as("mm")
    said = printing.selection(result.parts["shaft.shaft"])
    assert "smallest standard diameter" in said
    assert "Ø50, leaves no suitable “Bearing" in said


@pytest.mark.parametrize("machine", ["tiller", "bale_cutter"])
def test_a_selected_chain_has_an_even_link_count(machine):
    assert design(machine, "auto")["chain_links"].magnitude % 2 == 0


def test_a_bought_in_part_is_open_until_its_rating_is_given():
    check = design("grader", "auto").checks["wheels.load"]
    assert check.status == "open"
    assert "at least 3376\u00a0N, and give its rating as `wheel_rating`" in advice(check)
    for rating, status in (("3376 N", "pass"), ("3375 N", "fail")):
        assert (
            calc.evaluate("grader", {"wheel_rating": rating}).checks["wheels.load"].status == status
        )


def test_when_nothing_fits_the_check_fails_and_says_so():
    result = calc.evaluate("mulcher", {"tractor_power": "70 kW"}, parts="auto")
    assert "None of the" in printing.selection(result.parts["design.pto"])
    assert "lower `tractor_power`" in advice(result.checks["design.pto_power"])


def test_own_catalogue_rows_are_selected_and_do_not_leak(tmp_path):
    write(
        tmp_path / "mine.csv", "designation;kind;bore_mm;C_kN;C0_kN\nMine 45;insert;45;52,7;31,5\n"
    )
    order = write(tmp_path / "order.yml", "machine: mulcher\ncatalogues:\n  bearings: mine.csv\n")
    assert calc.evaluate(order).parts["bearings.bearing"].designation == "Mine 45"
    assert (
        calc.evaluate("mulcher", parts="auto")
        .parts["bearings.bearing"]
        .designation.startswith("UC")
    )
