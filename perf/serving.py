"""Times what a service meets: the steps of a live hull, the delay of a cancellation, and the gain from tuning."""

from workloads import DATA, gaussian, header, java, measure, resolve, row


def live(_: list[str]) -> None:
    header("Gaussian window", "mean step", "p99", "a new search", "steps in that time")
    for rows, columns in ((100_000, 2), (100_000, 6), (20_000, 12)):
        window, stream = gaussian(rows, columns), gaussian(rows, columns, seed=2)
        options = ("--grow", stream, "--window", "--query", "contains", "--rate", 100, "--seconds", 3)
        step = measure("latency", window, stream, *options)["writer"]["microseconds"]
        search = 1e6 * float(java("Timings", "array", window, 3).split()[-1])
        times = f"{step['mean']:,.1f} µs", f"{step['p99']:,.0f} µs", f"{search / 1000:,.1f} ms"
        row(f"{rows:,} × {columns}", *times, f"{search / step['mean']:,.0f}")


def cancel(words: list[str]) -> None:
    header("workload", "median delay", "worst")
    for path in resolve(words):
        row(path.stem, *(f"{1000 * float(delay):.1f} ms" for delay in java("Timings", "cancel", path).split()))


def tune(_: list[str]) -> None:
    DATA.mkdir(parents=True, exist_ok=True)
    found = measure("tune", "-o", DATA / "tuned.profile")
    low, high = found["gain_interval"]
    header("gain", "interval", "confirmed")
    row(f"{found['gain']:.1%}", f"{low:.1%} to {high:.1%}", "yes" if found["confirmed"] else "no")
