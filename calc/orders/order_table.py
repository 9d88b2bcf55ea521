"""A table with a row for each order."""

import re
from pathlib import Path

from calc.orders import spreadsheets
from calc.orders.order import FIELDS, Order, Typed, from_fields
from calc.orders.quantities import is_bare_number
from calc.sheet import InputError
from calc.sheet.errors import quoted

_HEADING = re.compile(r"(?P<name>[^\[(]*)(?:[\[(](?P<unit>[^\])]*)[\])])?")


def _order(path: Path, row: spreadsheets.Row) -> Order:
    fields: dict[str, Typed] = {}
    inputs: dict[str, Typed] = {}
    for heading, text in row.cells.items():
        match = _HEADING.fullmatch(heading)
        name = "_".join((match["name"] if match else heading).lower().split())
        if match and match["unit"] not in (None, "-") and is_bare_number(text):
            text += " " + match["unit"]
        target = fields if name in (*FIELDS, "name") else inputs
        if name in target:
            row.problems.append(f"{row.where}: two columns give {quoted(name)}. Fill in one.")
        target[name] = Typed(text, row.where)
    own_name = fields.pop("name", None)
    suffix = fields["document"].text if "document" in fields else f"row{row.number}"
    name = own_name.text if own_name else f"{path.stem}-{suffix}"
    return from_fields(name, path, row.where, fields, inputs, row.problems)


def read_table(path: Path) -> list[Order]:
    orders = [_order(path, row) for row in spreadsheets.read_rows(path, "machine")]
    if not orders:
        raise InputError(f"{path}: there is no order below its header. Add a row for each.")
    return orders
