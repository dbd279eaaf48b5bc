"""Ten times the data, and memory after long use."""

import shutil

from probed import Probed
from sandbox import Sandbox


def compare_sizes(bench, title, make_arguments):
    def measure(size):
        bench.forget()
        return bench.run(bench.cli(*make_arguments(bench.statement_file(size)))).wall

    small, large = (min(measure(size) for _ in range(2)) for size in (100_000, 1_000_000))
    bench.report(f"{title}, 1,000,000 movements to 100,000", large, small, most=12)


def watch_memory(bench, title, window, steps):
    """The first fifth fills the caches; flat is what follows within a tenth of that."""
    for index, step in enumerate(steps):
        if index == len(steps) // 5:
            warm = window.memory()
        window.ask("activate", step[0])
        window.ask("see", step[1])
    bench.report(f"Memory after {title}, to that after the first fifth", window.memory(), warm, most=1.1, unit="MiB")


def run(bench):
    compare_sizes(bench, "`statements check`", lambda file: ["statements", "check", file])
    compare_sizes(bench, "`library import`", lambda file: ["library", "import", file])
    compare_sizes(bench, "`statements convert`", lambda file: ["statements", "convert", file, "--output", bench.scratch / "out.csv"])

    with Sandbox() as sandbox, Probed(bench, bench.window(sandbox.profile_file, "users"), sandbox.env) as window:
        window.ask("see", "Durand")
        watch_memory(bench, "1,000 records", window, [("win.open users/hdur00112", "helene.durand@example.org"),
                                                      ("win.open users/imun00113", "inaki.munoz@example.org")] * 500)
        other = shutil.copy(sandbox.profile_file, bench.scratch / "other.profile")
        watch_memory(bench, "100 changes of profile", window,
                     [(f"win.switch-profile file:{path}", "Durand") for path in (other, sandbox.profile_file)] * 50)
