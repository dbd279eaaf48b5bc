"""Filling the library, and the first page of searches in one and ten million movements."""

import json
import re
import sys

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


def import_file(bench, title, file, size, most):
    bench.measure(f"`library import`{title}, {size:,} movements", bench.cli("library", "import", file), file, most=most, repeats=3,
                  before=bench.forget, check=lambda output: json.loads(output)[0]["added"] == size)


def search(bench, title, arguments, rows, file, most):
    return bench.measure(f"`library search`, {title}", bench.cli("library", "search", *arguments), file, most=most,
                         check=lambda output: len(json.loads(output)) == rows)


def grow_tenfold(bench, file):
    """The same movements again, on nine more banks' accounts."""
    content, copy = file.read_bytes(), bench.scratch / "copy.cfonb"
    for digit in b"012345678":
        copy.write_bytes(re.sub(rb"(?m)^(0[1457])9", rb"\g<1>" + bytes([digit]), content))
        if json.loads(bench.run(bench.cli("library", "import", copy)).output)[0]["added"] != 1_000_000:
            sys.exit("a copy on other accounts was not added whole")


def run(bench):
    import_file(bench, " of MT940", bench.statement_file(1_000_000, "mt940"), 1_000_000, None)
    for size in (100_000, 1_000_000):
        import_file(bench, "", file := bench.statement_file(size), size, 15)
    bench.measure("the same file again", bench.cli("library", "import", file), file, most=15, repeats=1,
                  check=lambda output: json.loads(output)[0]["added"] == 0)
    times = [search(bench, title, arguments, rows, file, most) for title, arguments, rows, most in SEARCHES]
    grow_tenfold(bench, file)
    for (title, arguments, rows, _), small in zip(SEARCHES, times):
        runs = [bench.run(bench.cli("library", "search", *arguments)) for _ in range(3)]
        if len(json.loads(runs[0].output)) != rows:
            sys.exit(f"{title}: wrong output")
        bench.report(f"`library search`, {title}, 10,000,000 movements to 1,000,000", min(run.wall for run in runs), small, most=12)
