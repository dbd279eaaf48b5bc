"""Ten times as many statements that overlap, in one file and in a file each."""

import json
import random
import sys

from histories import Line, Stretch, as_cfonb, march


def cut(lines, size):
    opening, stretches = 0, []
    for start in range(0, len(lines), size):
        part = lines[start:start + size]
        stretches.append(Stretch(part[0].day, part[-1].day, opening, part, opens_interim=start > 0 and lines[start - 1].day == part[0].day))
        opening = stretches[-1].closing
    return stretches


def dailies_over_one_statement(count):
    dice = random.Random(count)
    lines = [Line(march(1 + n // 100), dice.randint(-9000, 9000) or 1, f"VIR {n}") for n in range(100 * count)]
    reworded = [Line(line.day, line.cents, "SEPA " + line.label) for line in lines]
    return cut(reworded, len(lines)), cut(lines, 100), len(lines)


def statements_of_one_day(count):
    dice = random.Random(count)
    lines = [Line(march(1), dice.randint(-9000, 9000) or 1, f"VIR {n}") for n in range(10 * count)]
    return [], dice.sample(parts := cut(lines, 10), len(parts)), len(lines)


def measure(bench, before, stretches, n_lines, is_one_file):
    """The import of the stretches after those before, and then the list of accounts."""
    def write(name, some):
        (path := bench.scratch / name).write_text("".join(map(as_cfonb, some)), "ascii")
        return path

    files = [write("all", stretches)] if is_one_file else [write(f"{n:05}", [each]) for n, each in enumerate(stretches)]
    bench.forget()
    bench.run(bench.cli("library", "import", write("before", before)) if before else bench.cli("library", "accounts"))
    imported, listed = bench.run(bench.cli("library", "import", *files)), bench.run(bench.cli("library", "accounts"))
    if json.loads(listed.output)[0]["notices"] or sum(each["added"] for each in json.loads(imported.output)) != n_lines * (not before):
        sys.exit("the statements were not taken for one history")
    return imported.wall + listed.wall


def run(bench):
    for title, make in ("dailies over one long statement", dailies_over_one_statement), ("statements of one day", statements_of_one_day):
        jobs = make(300), make(3000)
        for is_one_file, files in (True, "in one file"), (False, "a file each"):
            small, large = (min(measure(bench, *job, is_one_file) for _ in range(3)) for job in jobs)
            bench.report(f"3,000 {title} to 300, {files}", large, small, most=12)
