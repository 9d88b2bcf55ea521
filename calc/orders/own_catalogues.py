"""Rows that an order adds to the catalogues, from files of the user's own."""

import re
from collections.abc import Mapping
from pathlib import Path

from calc.catalogue.table import Catalogue
from calc.catalogue.tables import CATALOGUES
from calc.orders import spreadsheets
from calc.orders.order import Typed
from calc.orders.quantities import read_quantity
from calc.sheet import InputError
from calc.sheet.errors import quoted, suggestion
from calc.sheet.inputs import AUTO, OwnRows, Row

# Designations appear in titles, figures and messages, so they hold no markup.
_DESIGNATION = re.compile(r"[^\W_](?:[^\W_]|[ ./+-]){0,39}")


def _cell(catalogue: Catalogue, name: str, text: str) -> float | str | None:
    if name in catalogue.words:
        allowed = catalogue.words[name]
        if allowed and text not in allowed:
            raise InputError(f"it must be one of {', '.join(allowed)}.")
        if not _DESIGNATION.fullmatch(text) or text.lower() == AUTO:
            raise InputError("it takes up to 40 letters, digits, spaces and the signs . / + -")
        return " ".join(text.split())
    column = catalogue.columns[name]
    if not text and column.optional:
        return None
    number = read_quantity(text, "")
    if number <= 0 and not column.signed:
        raise InputError("it must be above zero.")
    return number


def _rows(catalogue: Catalogue, path: Path, problems: list[str]) -> list[Row]:
    names = [*catalogue.words, *catalogue.columns]
    keys = {catalogue.key_of(row) for row in catalogue.shipped}
    rows: list[Row] = []
    for typed in spreadsheets.read_rows(path, catalogue.key[0]):
        found = list(typed.problems)
        for heading in typed.cells.keys() - names:
            mend = f"The columns are {', '.join(names)}."
            found.append(f"{typed.where}: there is no column {quoted(heading)}. {mend}")
        row = {}
        for name in names:
            text = typed.cells.get(name, "")
            try:
                row[name] = _cell(catalogue, name, text)
            except InputError as error:
                found.append(f"{typed.where}: {name} is {quoted(text)}, but {error}")
        if not found and catalogue.key_of(row) in keys:
            mend = "Give yours a designation or a size of its own."
            found.append(f"{typed.where}: the catalogue has this part already. {mend}")
        if not found:
            keys.add(catalogue.key_of(row))
            rows.append(row)
        problems += found
    return rows


def read_own_rows(folder: Path, named: Mapping[str, Typed], problems: list[str]) -> OwnRows:
    extensible = [name for name, catalogue in CATALOGUES.items() if catalogue.extensible]
    own_rows = {}
    for name, typed in named.items():
        if name not in extensible:
            mend = suggestion(name, extensible)
            problems.append(f"{typed.where}: no catalogue {quoted(name)} takes own rows.{mend}")
            continue
        try:
            own_rows[name] = _rows(CATALOGUES[name], folder / typed.text, problems)
        except InputError as error:
            problems.append(f"{typed.where}: {error}")
    return own_rows
