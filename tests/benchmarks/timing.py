"""What all benchmarks share."""

import subprocess
import sys
import time

_missed = []


def best_time(work, repeats=5):
    """The least of several times, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_megabytes(code):
    """The largest resident size of a fresh Python that runs `code`. Linux only."""
    report = "print(next(line for line in open('/proc/self/status') if 'VmHWM' in line).split()[1])"
    output = subprocess.check_output([sys.executable, "-c", f"{code}\n{report}"], text=True)
    return int(output.split()[-1]) * 1024 / 1e6


def show(label, value, unit="", at_most=None, at_least=None):
    """Print a figure, and its target if it has one."""
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}" if at_least else ""
    print(f"{label:<62}{value:10.4g} {unit:<3} {target}{'' if met else '  MISSED'}", flush=True)
    if not met:
        _missed.append(label)


def finish():
    sys.exit(f"Missed: {'; '.join(_missed)}" if _missed else 0)
