"""Quantities as people type them."""

import pytest

from calc.orders.quantities import read_quantity
from calc.orders.values import read_input
from calc.sheet import Input, InputError, units

READ = {
    ("kW", 50): ["50 kW", "50kW", "50 KW", "5e4 W", "50\u00a0kW"],
    ("kW", 37.5): ["37,5 kW"],
    ("kW", 36.775): ["50 PS", "50 KS"],
    ("kW", 37.285): ["50 hp"],
    ("rpm", 540): [
        "540 rpm",
        "540 1/min",
        "540 min-1",
        "540 min⁻¹",
        "540 o/min",
        "9 Hz",
        "56.549 rad/s",
    ],
    ("mm", 1700): ["1,7 m", "1 700 mm", "170 cm"],
    ("mm", 1.7): ["1.700 mm"],
    ("mm", 755): ["0,755 m"],
    ("mm", 34.925): ["1 3/8 in", '1 3/8"'],
    ("mm", 45): ["Ø45 mm"],
    ("N*m", 295): ["295 Nm", "295 N·m", "295 N m"],
    ("MPa", 80): ["80 N/mm2", "80 N/mm²", "80 Mpa"],
    ("MPa", 5): ["50 bar"],
    ("deg", 30): ["30°"],
    ("kg", 350): ["0,35 t"],
    ("", 0.95): ["95 %", "0,95"],
}


@pytest.mark.parametrize(
    ("text", "unit", "number"), [(text, *key) for key, texts in READ.items() for text in texts]
)
def test_read(text, unit, number):
    assert read_quantity(text, unit) / units.factor(unit) == pytest.approx(number, rel=2e-5)


@pytest.mark.parametrize(
    ("text", "spec", "said"),
    [
        ("50", ("kW", 1, 300), "a unit is needed. Did you mean 50 kW"),
        ("50 kg", ("kW", 1, 300), "a power is expected"),
        ("-50 kW", ("kW", 1, 300), "outside the range"),
        ("nan kW", ("kW", 1, 300), "a power is expected"),
        ("1e999 kW", ("kW", 1, 300), "too large"),
        ("9**9**9 kW", ("kW", 1, 300), "a power is expected"),
        ("1,700 mm", ("mm", 600, 4000), "1.7 mm or 1700 mm"),
        ("1.700 mm", ("mm", 600, 4000), "Did you mean 1700 mm"),
        ("30", ("deg", 0, 90), "degrees or radians"),
        ("1:3", ("", 0, 100), "a plain number is expected"),
        ("auto", ("kW", 1, 300), "only a part can be selected"),
    ],
)
def test_refused(text, spec, said):
    with pytest.raises(InputError, match=said):
        read_input("x", Input("x", "", *spec), text, "order", {})


def test_a_count_is_whole():
    with pytest.raises(InputError, match="a whole number is needed"):
        read_input("z", Input("z", "", "", 1, 9, whole=True), "2.5", "order", {})
