"""Runs the benchmarks: harness.py BUILD [NAME...].

A benchmark is a file bench-NAME.py beside this one, with a function run(bench). Each figure is a ratio
to a reference taken in the same run, so that it means the same on another machine.
"""

import dataclasses
import os
import runpy
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
MIB = 1 << 20
UNITS = {"ms": 0.001, "µs": 1e-6, "MiB": MIB, "a second": 1, "round trips": 1}


@dataclasses.dataclass
class Usage:
    wall: float
    memory: int
    output: bytes
    cpu: float


class Bench:
    def __init__(self, build, scratch):
        self.build, self.scratch, self.misses = build, scratch, 0
        self.home = scratch / "home"
        self.profile = scratch / "bench.profile"
        self.profile.write_text("[profile]\nname=Bench\nenvironment=test\n")

    def statement_file(self, movements, kind="cfonb"):
        """A generated file, kept in the build folder."""
        path = self.build / f"{movements}.{kind}"
        generator = HERE.parent / "formats" / {"cfonb": "generate.py", "mt940": "generate-mt940.py"}[kind]
        if not path.exists():
            with open(partial := path.with_suffix(".part"), "wb") as file:
                subprocess.run([sys.executable, generator, str(movements)], stdout=file,
                               stderr=subprocess.DEVNULL, check=True)
            partial.rename(path)
        return path

    def cli(self, *arguments):
        """The command line of comptoir-cli, on a profile with no service."""
        return [self.build / "src/cli/comptoir-cli", "--json", "--profile-file", self.profile, *arguments]

    def window(self, profile, location):
        return [self.build / "src/app/comptoir", "--profile-file", profile, "--open", location]

    def forget(self):
        """Erases the local data."""
        shutil.rmtree(self.home, ignore_errors=True)

    def run(self, command, env=None):
        environment = {**os.environ, "XDG_DATA_HOME": str(self.home), "LC_ALL": "C.UTF-8", "DBUS_SESSION_BUS_ADDRESS": "disabled:",
                       **(env or {})}
        start = time.perf_counter()
        with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, env=environment) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            sys.exit(f"{command} ended with {process.returncode}")
        return Usage(time.perf_counter() - start, usage.ru_maxrss * 1024, output, usage.ru_utime + usage.ru_stime)

    def report(self, title, value, reference, *, most=None, least=None, unit="ms"):
        """Prints a row. most or least is the target, in times the reference."""
        missed = bool(most and value > most * reference or least and value < least * reference)
        self.misses += missed
        target = f"{'at least ' * bool(least)}{most or least:.3g}×{' **missed**' * missed}" if most or least else ""
        print(f"| {title} | {value / UNITS[unit]:,.0f} {unit} | {reference / UNITS[unit]:,.0f} {unit} "
              f"| {value / reference:.2f}× | {target} |", flush=True)

    def measure(self, title, command, file, *, check, most=None, most_memory=None, before=None, repeats=5):
        """Reports a command against md5sum of file, and returns its time. check(output) must hold."""
        references, runs = [], []
        for _ in range(repeats):
            if before:
                before()
            references.append(self.run(["md5sum", file]))
            runs.append(self.run(command))
            if not check(runs[-1].output):
                sys.exit(f"{title}: wrong output: {runs[-1].output[:200]}")
        wall, reference = (statistics.median(run.wall for run in group) for group in (runs, references))
        self.report(title, wall, reference, most=most)
        if most_memory:
            self.report("its peak memory, to what is allowed", max(run.memory for run in runs), most_memory, most=1, unit="MiB")
        return wall


def main():
    build, names = Path(sys.argv[1]).resolve(), sys.argv[2:]
    known = {path.stem.removeprefix("bench-"): path for path in sorted(HERE.glob("bench-*.py"))}
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark {', '.join(unknown)}. There are: {', '.join(known)}")
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}\n\n"
          "| Task | Measured | Reference | Ratio | Target |\n|---|--:|--:|--:|---|")
    sys.path.append(str(HERE.parent / "support"))
    os.environ["PATH"] = f"{build}/src/sandbox:{os.environ['PATH']}"
    misses = 0
    for name in names or known:
        # A file left by another benchmark would make a file chooser ask whether to replace it.
        with tempfile.TemporaryDirectory(dir=build) as scratch:
            runpy.run_path(str(known[name]))["run"](bench := Bench(build, Path(scratch)))
            misses += bench.misses
    sys.exit(misses > 0)


if __name__ == "__main__":
    main()
