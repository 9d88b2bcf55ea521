"""Timing a command, with the peak memory of its largest process."""

import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def run(*command: str | Path, cwd: Path | None = None) -> Cost:
    start, peak = time.perf_counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = psutil.Popen(command, cwd=cwd, **quiet)
    sampled = start
    while process.poll() is None:
        time.sleep(0.004)
        if time.perf_counter() - sampled > _SAMPLE_SECONDS:
            sampled = time.perf_counter()
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, *(each.memory_info().rss for each in family))
    if process.returncode and "check" not in command:
        raise SystemExit(f"{command} ended with status {process.returncode}")
    return Cost(time.perf_counter() - start, peak / 1e6)
