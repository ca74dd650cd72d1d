import shutil
from collections.abc import Iterator
from pathlib import Path

import duckdb
import pytest

pytest.register_assert_rewrite("outputs")

from postgres import DRIVER, Postgres, postgres  # noqa: E402
from processes import JAR, LAUNCHER, REGISTER, SAMPLE, fetch_jar, run  # noqa: E402


@pytest.fixture(scope="session")
def embedded(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The output of the sample from ./sojourn run, which also brings the jar up to date."""
    out = tmp_path_factory.mktemp("embedded") / "out"
    run(LAUNCHER, "run", SAMPLE, "--out", out)
    return out


@pytest.fixture(scope="session")
def unpacked(embedded: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """The folder of the archive, outside the checkout, in a path with a space and letters beyond ASCII."""
    archive = JAR.with_name("sojourn.tar.gz")
    assert archive.exists(), "run mvn package first"
    assert archive.stat().st_mtime >= JAR.stat().st_mtime, "the launcher has built again since mvn package"
    folder = tmp_path_factory.mktemp("archive") / "Statistisk sentralbyrå"
    folder.mkdir()
    run("tar", "-xzf", archive, cwd=folder)
    yield folder / "sojourn"
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def database(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Postgres]:
    """A PostgreSQL with the sample register, in types and under names such as offices have."""
    folder = tmp_path_factory.mktemp("database")
    for table in ("persons", "events"):
        duckdb.read_parquet(f"{REGISTER}/{table}.parquet").write_csv(f"{folder}/{table}.csv", header=False)
    with postgres(fetch_jar(DRIVER, folder)) as server:
        server.execute(
            'CREATE SCHEMA register; CREATE TABLE register."Persons" (fnr numeric, birth_date timestamp,'
            " entry_date date, state text, state_since date, sex char(3), region varchar(20))",
            f"\\copy register.\"Persons\" FROM '{folder}/persons.csv' CSV",
            "ALTER TABLE register.\"Persons\" ADD full_name text DEFAULT 'unused'",
            "CREATE TABLE events (person_id bigint, date date, event text, region char(9), children smallint)",
            f"\\copy events FROM '{folder}/events.csv' CSV",
            "ALTER TABLE events ALTER date TYPE timestamptz USING date::timestamp AT TIME ZONE 'Europe/Oslo'",
        )
        yield server
