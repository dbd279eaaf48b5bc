"""Reading a statement file."""

import json


def run(bench):
    for size in (100_000, 1_000_000):
        file = bench.statement_file(size)
        bench.measure(f"`statements check`, {size:,} movements", bench.cli("statements", "check", file), file, most=3,
                      most_memory=file.stat().st_size + (40 << 20),
                      check=lambda output, size=size: json.loads(output)["transactions"] == size)
