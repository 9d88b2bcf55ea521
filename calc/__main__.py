"""`python -m calc` is the `dossier` command."""

from calc.cli import main

raise SystemExit(main())
