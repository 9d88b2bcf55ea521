"""The `dossier` command."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Sequence

from calc.cli import terminal
from calc.cli.arguments import parser


def _run(arguments: Sequence[str] | None) -> int:
    options = parser().parse_args(arguments)

    from calc.cli import commands
    from calc.sheet import DossierError

    try:
        status: int = getattr(commands, options.command)(options)
    except DossierError as error:
        terminal.complain(error)
        return commands.status_of(error)
    sys.stdout.flush()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    terminal.prepare()
    if arguments is None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        # Collecting SymPy's objects, while it loads and at the exit, would be a fifth of a check.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        terminal.complain("Interrupted. Any earlier dossier is as it was.")
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        if os.environ.get("DOSSIER_TRACEBACK"):
            raise
        kind = "" if isinstance(error, OSError) else f"{type(error).__name__}: "
        terminal.complain(f"{kind}{error} (set DOSSIER_TRACEBACK=1 to see where)")
    return terminal.OTHER
