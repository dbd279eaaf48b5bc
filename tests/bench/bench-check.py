"""Reading a statement file."""

import json


def check(bench, title, file, size, most):
    def is_right(output):
        return json.loads(output)["transactions"] == size and json.loads(output)["balanced"]

    return bench.measure(f"{title}, {size:,} movements", bench.cli("statements", "check", file), file, most=most,
                         most_memory=file.stat().st_size + (40 << 20), check=is_right)


def run(bench):
    sizes = 100_000, 1_000_000
    for size in sizes:
        check(bench, "`statements check`", bench.statement_file(size), size, 3)
    small, large = (check(bench, "`statements check` of MT940", bench.statement_file(size, "mt940"), size, 5) for size in sizes)
    bench.report("`statements check` of MT940, 1,000,000 movements to 100,000", large, small, most=12)
