"""Ten times the data."""


def compare_sizes(bench, title, make_arguments):
    def measure(size):
        bench.forget()
        return bench.run(bench.cli(*make_arguments(bench.statement_file(size)))).wall

    small, large = (min(measure(size) for _ in range(2)) for size in (100_000, 1_000_000))
    bench.report(f"{title}, 1,000,000 movements to 100,000", large, small, most=12)


def run(bench):
    compare_sizes(bench, "`statements check`", lambda file: ["statements", "check", file])
    compare_sizes(bench, "`library import`", lambda file: ["library", "import", file])
    compare_sizes(bench, "`statements convert`", lambda file: ["statements", "convert", file, "--output", bench.scratch / "out.csv"])
