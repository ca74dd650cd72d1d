"""The programs that the benchmark runs, each timed as a whole process."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
WORK = BENCH / "target" / "work"
SPARK_OPTIONS = f"@{ROOT / 'jobs/src/main/launcher/java.options'}"
GILL = ("estimate={cell: period-cohort, method: gill}",)

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Timing:
    seconds: float
    gigabytes: float
    output: str


def timed(name: str, command: Command, folder: Path = ROOT, script: Path | None = None, options: str = "") -> Timing:
    """Runs a command to its end, prints its wall time and peak resident memory, and stops at a failure."""
    environment = os.environ | ({"SOJOURN_JAVA_OPTS": options} if options else {})
    with tempfile.TemporaryFile() as log, (script or Path(os.devnull)).open() as source:
        start = time.monotonic()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdin=source, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        log.seek(0)
        output = log.read().decode(errors="replace")
    if status != 0:
        sys.exit(f"{output[-3000:]}\n{name} failed")
    gigabytes = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
    print(f"  {name:34} {seconds:7.1f} s {gigabytes:5.1f} GB", flush=True)
    return Timing(seconds, gigabytes, output)


@cache
def peer_class_path() -> str:
    """Builds the peers, and returns their class path."""
    build = ["mvn", "--batch-mode", "-Pbench", "--projects", "bench", "--also-make", "-DskipTests", "package"]
    timed("building the peers", build)
    return f"{BENCH / 'target/sojourn-bench.jar'}{os.pathsep}{(BENCH / 'target/classpath').read_text()}"


def java(*arguments: str | Path) -> Command:
    return ["java", "-cp", peer_class_path(), *arguments]


def duckdb(name: str, script: str, register: Path) -> Timing:
    return timed(name, java("org.sojourn.bench.DuckScript"), register, BENCH / script)


def sojourn(name: str, stage: str, register: Path, settings: Sequence[str] = GILL, options: str = "") -> Timing:
    """Runs a command on a register, into its folder `out`, afresh unless it builds on that."""
    if stage in ("run", "aggregate"):
        shutil.rmtree(register / "out", ignore_errors=True)
    overrides = [f"--set={setting}" for setting in settings]
    command: Command = [ROOT / "sojourn", stage, register / "run.yaml", "--out", register / "out", *overrides]
    return timed(name, command, options=options)


def simulated(persons: int, regions: int = 12, ids: str = "numeric", form: str = "parquet") -> Path:
    """Returns the folder of a synthetic register, which is made once and kept."""
    folder = WORK / f"{persons}-{regions}-{ids}-{form}"
    if not (folder / "run.yaml").exists():
        settings = [f"--set=simulation.{key}" for key in (f"regions={regions}", f"ids={ids}", f"format={form}")]
        command: Command = [ROOT / "sojourn", "simulate", "conf/simulate-large.yaml", f"--persons={persons}"]
        timed(f"simulating {persons:,} persons", [*command, "--out", folder, *settings])
    return folder
