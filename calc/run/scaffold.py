"""A new machine's folder, started from a small one that works."""

from pathlib import Path

from calc.run.machine import HOME, NAME, machine_folders
from calc.sheet import InputError
from calc.sheet.errors import quoted

_STARTER = HOME / "book" / "starter"


def scaffold(name: str, parent: Path) -> Path:
    folder = parent / name
    if not NAME.fullmatch(name) or name == "handbook":
        raise InputError(f"{quoted(name)} cannot name a machine. Use small letters, digits and _.")
    if name in machine_folders() or folder.exists():
        raise InputError(f"{folder}: the name {name} is taken. Choose another.")
    folder.mkdir(parents=True)
    for path in filter(Path.is_file, _STARTER.iterdir()):
        text = path.read_text("utf-8").replace(f'\\"{_STARTER.name}\\"', f'\\"{name}\\"')
        title = name.replace("_", " ").capitalize()
        (folder / path.name).write_text(text.replace("New machine", title), "utf-8")
    return folder
