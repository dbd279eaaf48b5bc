"""Ten times the data."""


def compare_sizes(bench, title, make_arguments):
    def measure(size):
        bench.forget()
        return bench.run(bench.cli(*make_arguments(bench.statement_file(size)))).wall

    small, large = (min(measure(size) for _ in range(2)) for size in (100_000, 1_000_000))
    bench.report(f"{title}, 1,000,000 movements to 100,000", large, small, most=12)


def compare_exports(bench):
    def measure(size):
        bench.forget()
        bench.run(bench.cli("library", "import", bench.statement_file(size)))
        return {form: bench.run(bench.cli("library", "export", "", "--output", bench.scratch / f"out.{form}")).wall
                for form in ("csv", "xlsx")}

    small, large = measure(100_000), measure(1_000_000)
    for form in small:
        bench.report(f"`library export` as {form.upper()}, 1,000,000 movements to 100,000", large[form], small[form], most=12)


def run(bench):
    compare_sizes(bench, "`statements check`", lambda file: ["statements", "check", file])
    compare_sizes(bench, "`library import`", lambda file: ["library", "import", file])
    compare_sizes(bench, "`statements convert`", lambda file: ["statements", "convert", file, "--output", bench.scratch / "out.csv"])
    compare_exports(bench)
