"""The worker processes of one build."""

import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, wait
from typing import Any, ParamSpec, TypeVar

from calc.sheet import DossierError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
COUNT = 2
_IDLE_SECONDS = 60  # after which a worker ends, even if the build was killed


def _leave_interrupts_to_the_build() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


class Workers:
    """They start with the first task, and are new for each build so that no module is stale."""

    def __init__(self) -> None:
        self._pool: Any = None
        self._lock = threading.Lock()
        self._stopped = False

    def submit(
        self,
        task: Callable[_Arguments, _Result],
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> Future[_Result]:
        with self._lock:
            if self._stopped:
                raise DossierError("The build was stopped.")
            if self._pool is None:
                import loky

                self._pool = loky.ProcessPoolExecutor(
                    COUNT, timeout=_IDLE_SECONDS, initializer=_leave_interrupts_to_the_build
                )
            future: Future[_Result] = self._pool.submit(task, *args, **kwargs)
            return future

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            if self._pool:
                self._pool.shutdown(kill_workers=True)


def results(futures: list[Future[_Result]]) -> list[_Result]:
    """Wait for them all before raising, so that none writes into a folder that is being removed."""
    wait(futures)
    try:
        return [future.result() for future in futures]
    except BrokenExecutor:
        raise DossierError("A worker process ended unexpectedly. Is memory short?") from None
