"""Runs the benchmarks: harness.py BUILD [NAME...].

A benchmark is a file bench-NAME.py beside this one, with a function run(bench). Times are given as ratios
to md5sum of the input, run in turn with the command, so that they mean the same on another machine.
"""

import dataclasses
import itertools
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


@dataclasses.dataclass
class Usage:
    wall: float
    cpu: float
    memory: int
    output: bytes


class Bench:
    def __init__(self, build, scratch):
        self.build, self.scratch, self.misses = build, scratch, 0
        self.home = scratch / "home"
        self.profile = scratch / "bench.profile"
        self.profile.write_text("[profile]\nname=Bench\nenvironment=test\n")

    def statement_file(self, movements):
        """A generated CFONB file, kept in the build folder."""
        path = self.build / f"{movements}.cfonb"
        if not path.exists():
            with open(partial := path.with_suffix(".part"), "wb") as file:
                subprocess.run([sys.executable, HERE.parent / "formats/generate.py", str(movements)], stdout=file,
                               stderr=subprocess.DEVNULL, check=True)
            partial.rename(path)
        return path

    def cli(self, *arguments):
        """The command line of comptoir-cli, on a profile with no service."""
        return [self.build / "src/cli/comptoir-cli", "--json", "--profile-file", self.profile, *arguments]

    def forget(self):
        """Erases the local data."""
        shutil.rmtree(self.home, ignore_errors=True)

    def run(self, command):
        environment = {**os.environ, "XDG_DATA_HOME": str(self.home), "LC_ALL": "C.UTF-8", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        start = time.perf_counter()
        with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, env=environment) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            sys.exit(f"{command} ended with {process.returncode}")
        return Usage(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024, output)

    def measure(self, title, command, file, *, check, most=None, most_memory=None, before=None, repeats=5):
        """Prints a row. check(output) must hold; most is the target, in times md5sum of file."""
        references, runs = [], []
        for _ in range(repeats):
            if before:
                before()
            references.append(self.run(["md5sum", file]))
            runs.append(self.run(command))
            if not check(runs[-1].output):
                sys.exit(f"{title}: wrong output: {runs[-1].output[:200]}")
        wall, cpu, md5_wall, md5_cpu = (statistics.median(getattr(run, name) for run in group)
                                        for group, name in itertools.product((runs, references), ("wall", "cpu")))
        memory = max(run.memory for run in runs)
        missed = (most and wall > most * md5_wall) or (most_memory and memory > most_memory)
        self.misses += bool(missed)
        target = ", ".join([f"{most}×"] * bool(most) + [f"{(most_memory or 0) / MIB:.0f} MiB"] * bool(most_memory))
        print(f"| {title} | {wall * 1000:,.0f} ms | {wall / md5_wall:.2f}× | {cpu / md5_cpu:.2f}× | {memory / MIB:.0f} MiB "
              f"| {target}{' MISSED' if missed else ''} |", flush=True)


def main():
    build, names = Path(sys.argv[1]).resolve(), sys.argv[2:]
    known = {path.stem.removeprefix("bench-"): path for path in sorted(HERE.glob("bench-*.py"))}
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark {', '.join(unknown)}. There are: {', '.join(known)}")
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}\n\n"
          "| Task | Time | To md5sum | In CPU time | Peak memory | Target |\n|---|--:|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        bench = Bench(build, Path(scratch))
        for name in names or known:
            bench.forget()
            runpy.run_path(str(known[name]))["run"](bench)
    sys.exit(bench.misses > 0)


if __name__ == "__main__":
    main()
