"""Starting the window, against an empty libadwaita one."""

import shutil
import subprocess
from statistics import median

from probed import Probed
from sandbox import Sandbox


def start(bench, command, text=None, env=None):
    """Time to the first frame, time to the text, and memory."""
    # HomeBank chatters.
    with Probed(bench, command, env, stderr=None if text else subprocess.DEVNULL) as window:
        frame = window.ask("frame")
        return frame - window.started, (window.ask("see", text) if text else frame) - window.started, window.memory()


def compare(bench, title, command, text=None, env=None):
    runs = [(*start(bench, [bench.build / "tests/bench/bare"]), *start(bench, command, text, env)) for _ in range(5)]
    bare_frame, _, bare_memory, frame, rows, memory = map(median, zip(*runs))
    bench.report(f"{title}: first frame", frame, bare_frame, most=text and 1.5)
    if text:
        bench.report(f"{title}: first rows", rows, bare_frame, most=2.5)
        bench.report(f"{title}: memory", memory, bare_memory, most=1.5, unit="MiB")


def run(bench):
    with Sandbox() as sandbox:
        compare(bench, "Users", bench.window(sandbox.profile_file, "users"), "Durand", sandbox.env)
    bench.run(bench.cli("library", "import", bench.statement_file(1_000_000)))
    compare(bench, "A million movements", bench.window(bench.profile, "statements/search/vir"), "VIR")
    if shutil.which("homebank"):
        compare(bench, "HomeBank", ["homebank"])
