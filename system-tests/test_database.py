"""Registers and published tables in a real PostgreSQL."""

import re
from pathlib import Path

import duckdb
import pytest
from outputs import assert_same_tables
from postgres import PASSWORD, Postgres
from processes import JAR, LAUNCHER, QUICK_JAVA, SAMPLE, free_port, run, spark_environment

QUICK = {"SOJOURN_JAVA_OPTS": QUICK_JAVA}
STUDY = "states: [alive, dead]\nabsorbing: [dead]\nwindow: {from: 2020, to: 2021}\n"


def holds_password(*texts: str, folder: Path | None = None) -> bool:
    """Looks for the part of the password that no encoding changes."""
    files = [file.read_text("latin-1") for file in folder.rglob("*") if file.is_file()] if folder else []
    return any(PASSWORD[3:] in text for text in (*texts, *files))


def test_a_register_gives_the_tables_of_its_files(database: Postgres, embedded: Path, tmp_path: Path) -> None:
    persons = database.entry("table: REGISTER.Persons, columns: {person_id: FNR}, split_by: birth_date")
    # Most events have no children, so most rows are in no range of values.
    events = database.entry("table: Events, split_by: children, time_zone: Europe/Oslo, options: {numPartitions: 3}")
    inputs = ("--set", f"input.persons={persons}", "--set", f"input.events={events}", "--master", "local[2]")
    env = database.env | QUICK | {"TZ": "America/Adak"}
    before = database.log.stat().st_size

    done = run(LAUNCHER, "aggregate", SAMPLE, "--out", "out", *inputs, env=env, cwd=tmp_path)

    assert_same_tables(tmp_path / "out", embedded, only="aggregate")
    assert [file.name for file in tmp_path.iterdir()] == ["out"]
    assert not holds_password(done.stdout, done.stderr, folder=tmp_path)
    asked = database.log.read_bytes()[before:].decode()
    assert '"birth_date" >= ' in asked
    assert '"children" IS NULL' in asked
    assert "execute fetch from" in asked
    assert "full_name" not in asked


def test_rejects_and_changes_under_spark_submit_with_no_password_in_any_log(database: Postgres, tmp_path: Path) -> None:
    database.execute(
        'CREATE TABLE "odd ""name" (person_id char(5), birth_date text, death date, end_date timestamp, note text)',
        """INSERT INTO "odd ""name" SELECT i, '31.12.1950', NULL, 'infinity' FROM generate_series(1, 9) i""",
        """INSERT INTO "odd ""name" VALUES ('010', '31.02.1950'), ('011', '31.12.1950')""",
    )
    persons = database.entry("""table: 'odd "name', dates: {death: death}""")
    config = tmp_path / "run.yaml"
    config.write_text(f"{STUDY}events: {{death: {{to: dead}}}}\ninput: {{persons: {persons}, max_reject_share: 0.5}}")
    (tmp_path / "events").mkdir()
    (tmp_path / "log4j2.properties").write_text(
        "rootLogger.level = trace\nrootLogger.appenderRef.file.ref = file\nappender.file.type = File\n"
        f"appender.file.name = file\nappender.file.fileName = {tmp_path}/trace.log\n"
    )
    settings = {
        "spark.eventLog.enabled": "true",
        "spark.eventLog.compress": "false",
        "spark.eventLog.dir": tmp_path / "events",
        "spark.redaction.regex": "nothing-is-redacted",
        "spark.sql.planChangeLog.level": "INFO",
    }
    env = spark_environment(tmp_path, settings) | {"REGISTER_PASSWORD": PASSWORD}
    (tmp_path / "work").mkdir()
    job = (config, "--out", tmp_path / "out")

    done = run("spark-submit", "--jars", database.driver, JAR, "aggregate", *job, env=env, cwd=tmp_path / "work")

    assert "JDBCRelation" in (tmp_path / "trace.log").read_text()
    assert any("SQLExecutionStart" in file.read_text() for file in tmp_path.glob("events/*/events*"))
    assert not holds_password(done.stdout, done.stderr, folder=tmp_path)
    assert not list((tmp_path / "work").iterdir())
    rejects = duckdb.read_parquet(f"{tmp_path}/out/rejects/*.parquet").project("row, person_id, reason").fetchall()
    assert rejects == [(10, "010", "bad-date")]

    # The updated row comes last from now on.
    database.execute("""UPDATE "odd ""name" SET note = 'not used' WHERE person_id = '1'""")
    run(LAUNCHER, "estimate", *job, env=database.env | QUICK)
    database.execute("""UPDATE "odd ""name" SET death = '2020-06-01' WHERE person_id = '1'""")
    assert "(input.persons) has changed" in run(LAUNCHER, "estimate", *job, env=database.env | QUICK, code=2).stderr


def test_published_tables_from_queries_and_a_file_together(database: Postgres, tmp_path: Path) -> None:
    database.execute(
        'CREATE TABLE population (age text, "2020" integer, "2021" numeric(9, 1))',
        "INSERT INTO population VALUES ('0-49', 500, 510), ('50+', 300, 290), ('Total', 800, 800)",
    )
    (tmp_path / "stocks.csv").write_text("age,2020,2021\n0-49,500,510\n50+,300,290\n")
    (tmp_path / "young.csv").write_text("year,age,count\n2020,0-49,2\n")
    (tmp_path / "old.csv").write_text("year,age,count\n2020,50+,11\n")
    stocks = database.entry("table: population, across: year")
    old = database.entry("""query: "SELECT 2020 AS year, '50+' AS age, 11 AS count -- deaths" """)
    studies = {"files": ("{path: stocks.csv, across: year}", "old.csv"), "database": (stocks, old)}

    for name, (stocks, old) in studies.items():
        tables = f"input: {{stocks: {stocks}, flows: [young.csv, {old}]}}\n"
        (tmp_path / f"{name}.yaml").write_text(
            STUDY + tables + "estimate: {cell: age-period, ages: [0, 50], open_age: 50}"
        )
        run(LAUNCHER, "run", f"{name}.yaml", "--out", name, env=database.env | QUICK, cwd=tmp_path)

    assert_same_tables(tmp_path / "database", tmp_path / "files")


@pytest.mark.parametrize(
    ("change", "env", "code", "words"),
    [
        ("table=events", {"SOJOURN_JARS": ""}, 2, "no JDBC driver takes that URL.*SOJOURN_JARS"),
        ("table=events", {"SOJOURN_JARS": "lost.jar"}, 2, "SOJOURN_JARS lists lost.jar, which does not exist"),
        ("table=events", {"REGISTER_PASSWORD": ""}, 2, "the variable REGISTER_PASSWORD is not set"),
        ("table=events", {"REGISTER_PASSWORD": f"{PASSWORD}0"}, 2, "does not let this user in.*password_env"),
        ("jdbc=jdbc:postgresql://127.0.0.1:{closed}/postgres", {}, 1, "refused.*that the server is running"),
        ("table=events WHERE 1 = 1", {}, 2, 'no table or view "events WHERE 1 = 1"'),
        ("split_by=person_id + 1", {}, 2, "split_by is 'person_id \\+ 1', which is no column"),
    ],
    ids=["no driver", "no jar", "no variable", "wrong password", "no server", "SQL for a table", "SQL for a column"],
)
def test_refusals(database: Postgres, change: str, env: dict[str, str], code: int, words: str) -> None:
    changes = (f"input.events={database.entry('table: events')}", f"input.events.{change.format(closed=free_port())}")

    done = run(
        LAUNCHER, "check", SAMPLE, *(f"--set={one}" for one in changes), env=database.env | QUICK | env, code=code
    )

    assert re.search(words, done.stderr), done.stderr
    assert not holds_password(done.stdout, done.stderr)
