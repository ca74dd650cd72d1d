"""Times Sojourn beside its peers, in turns, and prints the median ratios. docs/performance.md has the results."""

import argparse
import statistics
import subprocess
import sys
from collections.abc import Callable
from functools import partial

from programs import ROOT, SPARK_OPTIONS, WORK, Timing, duckdb, java, peer_class_path, simulated, sojourn, timed

FUTURE = (
    "fertility={mothers: F}",
    "projection={base_year: 2025, years: [2035, 2050, 2075], entrants: observed, max_age: 120}",
)
PROJECTION = ("window.from=2020", "estimate={years: 5}", *FUTURE)


def compare(rounds: int, runs: dict[str, Callable[[str], Timing]]) -> None:
    """Runs each in turn, and prints the median of each one's time over that of the first in the same round."""
    timings: dict[str, list[Timing]] = {name: [] for name in runs}
    for _ in range(rounds):
        for name, run in runs.items():
            timings[name].append(run(name))
    base = next(iter(runs))
    for name, own in timings.items():
        ratio = statistics.median(a.seconds / b.seconds for a, b in zip(own, timings[base], strict=True))
        seconds = statistics.median(timing.seconds for timing in own)
        peak = max(timing.gigabytes for timing in own)
        print(f"{name}: {seconds:.1f} s, {ratio:.2f} times {base}, peak {peak:.1f} GB", flush=True)


def race(persons: int, rounds: int) -> None:
    """aggregate and run beside DuckDB, whose tables must agree with Sojourn's"""
    register = simulated(persons)
    compare(
        rounds,
        {
            "DuckDB": partial(duckdb, script="tables.sql", register=register),
            "aggregate": partial(sojourn, stage="aggregate", register=register),
            "run": partial(sojourn, stage="run", register=register),
        },
    )
    differing = int(duckdb("comparing the tables", "differences.sql", register).output.split()[-1])
    if differing:
        sys.exit(f"{differing} rows differ from DuckDB's")
    print("The tables agree with DuckDB's.")


def scaling(persons: int, rounds: int) -> None:
    """run on 0.3 and on 3 times the persons"""
    sizes = (3 * persons // 10, 3 * persons)
    compare(rounds, {f"{n:,} persons": partial(sojourn, stage="run", register=simulated(n)) for n in sizes})


def forms(persons: int, rounds: int) -> None:
    """aggregate with text ids and from CSV, beside numeric ids in Parquet"""
    registers = {
        "Parquet": simulated(persons),
        "text ids": simulated(persons, ids="text"),
        "CSV": simulated(persons, form="csv"),
    }
    compare(rounds, {name: partial(sojourn, stage="aggregate", register=path) for name, path in registers.items()})


def memory(persons: int, rounds: int) -> None:
    """run in a heap of 2 GB, with 12 and with 356 regions"""
    small = partial(sojourn, stage="run", options="-Xmx2g")
    compare(rounds, {f"{n} regions in 2 GB": partial(small, register=simulated(persons, n)) for n in (12, 356)})


def projection(persons: int, rounds: int) -> None:
    """project, 50 years ahead with births, for 89, 178 and 356 regions, beside aggregate"""
    runs: dict[str, Callable[[str], Timing]] = {
        "aggregate": partial(sojourn, stage="aggregate", register=simulated(persons))
    }
    for regions in (89, 178, 356):
        register = simulated(persons, regions)
        for stage in ("aggregate", "estimate"):
            sojourn(f"preparing {regions} regions: {stage}", stage, register, PROJECTION)
        runs[f"project, {regions} regions"] = partial(sojourn, stage="project", register=register, settings=PROJECTION)
    compare(rounds, runs)


def municipal(persons: int, rounds: int, estimate_only: bool = False) -> None:
    """run on 356 regions with totals for 19 counties and the country, and with smoothing, beside neither"""
    register = simulated(persons, 356)
    # The towns of a county lie scattered among the codes, which is the harder case.
    towns = "".join(f"{town:04},{town % 19:02}\n" for town in range(1, 357))
    (register / "levels.csv").write_text(f"region,county\n{towns}")
    later = () if estimate_only else ("life_table={}", *FUTURE)
    plain = ("window.from=2020", "regions={levels: levels.csv}", *later)
    runs = {
        "regions alone": plain,
        "with totals": (*plain, "totals={counties: [sex, county], country: [sex]}"),
        "with smoothing": (*plain, "estimate.smoothing=regional"),
    }
    run = partial(sojourn, stage="run", register=register)
    compare(rounds, {name: partial(run, settings=settings) for name, settings in runs.items()})


def sample(_persons: int, rounds: int) -> None:
    """conf/sample.yaml beside a Spark job that writes one tiny table, without and with a class-data archive"""
    archive = WORK / "tiny.jsa"
    WORK.mkdir(parents=True, exist_ok=True)
    job = (SPARK_OPTIONS, "org.sojourn.bench.TinySparkJob", WORK / "tiny")
    timed("making its class-data archive", java(f"-XX:ArchiveClassesAtExit={archive}", *job))
    compare(
        rounds,
        {
            "tiny job with an archive": partial(timed, command=java(f"-XX:SharedArchiveFile={archive}", *job)),
            "tiny job": partial(timed, command=java(*job)),
            "sample": partial(timed, command=[ROOT / "sojourn", "run", "conf/sample.yaml", "--out", WORK / "sample"]),
        },
    )


def cell(_persons: int, _rounds: int) -> None:
    """the fit of one cell under JMH, beside a plain version on Commons Math matrices"""
    subprocess.run(java("org.openjdk.jmh.Main", "GillFit", "-prof", "gc"), check=True)


def encoder(_persons: int, _rounds: int) -> None:
    """the Parquet page encoder under JMH, beside parquet-java's column writer"""
    subprocess.run(java(SPARK_OPTIONS, "org.openjdk.jmh.Main", "ColumnWriting"), check=True)


def main() -> None:
    listed = (race, scaling, forms, memory, projection, municipal, sample, cell, encoder)
    experiments = {run.__name__: run for run in listed}
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description=__doc__,
        epilog="experiments:\n" + "\n".join(f"  {name:12}{run.__doc__}" for name, run in experiments.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("experiment", nargs="?", default="race", choices=experiments)
    parser.add_argument("--persons", type=int, default=10_000_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--estimate-only", action="store_true", help="end the runs of municipal after estimate")
    arguments = parser.parse_args()
    if arguments.estimate_only and arguments.experiment != "municipal":
        parser.error("--estimate-only belongs to the experiment municipal")
    # Building the peers replaces Sojourn's jar, so it comes before the launcher prepares that.
    peer_class_path()
    timed("building Sojourn", [ROOT / "sojourn", "--version"])
    if arguments.estimate_only:
        municipal(arguments.persons, arguments.rounds, estimate_only=True)
    else:
        experiments[arguments.experiment](arguments.persons, arguments.rounds)


if __name__ == "__main__":
    main()
