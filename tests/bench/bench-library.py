"""Filling the library, and the first page of searches in a million movements."""

import json

# Title, arguments, rows on the page, target.
SEARCHES = [
    ("a common word", ["vir"], 100, 0.25),
    ("two words", ["brumelle recu"], 100, 0.25),
    ("one letter", ["e"], 100, 0.25),
    ("a word that is nowhere", ["introuvable"], 0, 0.25),
    ("a range of amounts", ["", "--set", "min-amount=100", "--set", "max-amount=200"], 100, 0.25),
    ("a common word, by amount", ["vir", "--set", "sort=amount"], 100, 0.25),
    ("everything, by label", ["", "--set", "sort=label"], 100, None),
]


def run(bench):
    for size in (100_000, 1_000_000):
        file = bench.statement_file(size)
        bench.measure(f"`library import`, {size:,} movements", bench.cli("library", "import", file), file, most=30, repeats=3,
                      before=bench.forget, check=lambda output, size=size: json.loads(output)[0]["added"] == size)
    bench.measure("the same file again", bench.cli("library", "import", file), file, most=30, repeats=1,
                  check=lambda output: json.loads(output)[0]["added"] == 0)
    for title, arguments, rows, most in SEARCHES:
        bench.measure(f"`library search`, {title}", bench.cli("library", "search", *arguments), file, most=most,
                      check=lambda output, rows=rows: len(json.loads(output)) == rows)
