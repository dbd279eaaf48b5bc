"""Runs a GTK program with probe.c in it."""

import os
import re
import select
import subprocess
import sys
import time
from pathlib import Path

PATIENCE = 120


class Probed:
    """with Probed(bench, command) as window: ...   Times are in seconds."""

    def __init__(self, bench, command, env=None, stderr=None):
        environment = {name: value for name, value in os.environ.items() if name not in ("GSK_RENDERER", "GDK_DEBUG", "GDK_DISABLE")}
        environment.update(XDG_DATA_HOME=str(bench.home), XDG_CONFIG_HOME=str(bench.scratch / "config"), LC_ALL="C.UTF-8",
                           GSETTINGS_BACKEND="keyfile", GSETTINGS_SCHEMA_DIR=str(bench.build / "data"),
                           LD_PRELOAD=str(bench.build / "tests/bench/libprobe.so"), **(env or {}))
        settings = bench.scratch / "config/glib-2.0/settings/keyfile"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text("[org/comptoir/Comptoir]\nwindow-width=1024\nwindow-height=640\n")
        self.started = time.monotonic()
        self.process = subprocess.Popen(list(map(str, command)), env=environment, cwd=bench.scratch, text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate()

    def ask(self, order, argument=""):
        """The instant at which the order was met; for "settle", the longest stall since the last one."""
        print(order, argument, file=self.process.stdin, flush=True)
        is_ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
        answer = int(is_ready and self.process.stdout.readline() or -1)
        if answer < 0:
            sys.exit(f"The window did not meet “{order} {argument}”")
        return answer / 1e6

    def memory(self):
        """Resident bytes, once the program is at rest."""
        self.ask("settle")
        return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[1]) * 1024

    def processor_time(self):
        user, system = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")
