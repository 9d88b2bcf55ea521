"""Store fresh outputs in the chapters, for nbval: `python -m calc.run.refresh [DIR…]`."""

import sys

from calc.run import engine
from calc.run.evaluation import evaluate_order, order_of
from calc.run.machine import Folders, find_machine, machine_folders


def refresh(machines: Folders) -> None:
    for name in machine_folders(machines):
        result = evaluate_order(find_machine(name, machines), order_of(name, machines))
        for chapter in result.machine.chapters:
            chapter.path.write_bytes(engine.as_file(engine.execute(chapter, result)))


if __name__ == "__main__":
    refresh(sys.argv[1:])
