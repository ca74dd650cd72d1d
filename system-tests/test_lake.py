"""A real Iceberg table with deleted and replaced rows, on the newest Spark for which Iceberg has a connector."""

from pathlib import Path

from outputs import assert_same_tables
from processes import JAR, LAUNCHER, LOOPBACK, QUICK_JAVA, REGISTER, ROOT, SAMPLE, fetch_jar, run

CONNECTOR = "org.apache.iceberg:iceberg-spark-runtime-4.1_2.13:1.12.0"
HERE = Path(__file__).with_name("lake")

# The deleted rows stay in the data files, and files of their positions are added.
TABLE = "USING iceberg TBLPROPERTIES ('write.delete.mode' = 'merge-on-read', 'write.update.mode' = 'merge-on-read')"
STATEMENTS = (
    f"CREATE TEMPORARY VIEW persons USING parquet OPTIONS (path '{REGISTER}/persons.parquet')",
    f"CREATE TEMPORARY VIEW events USING parquet OPTIONS (path '{REGISTER}/events.parquet')",
    f"CREATE TABLE lake.register.persons {TABLE} AS SELECT * EXCEPT (sex), if(person_id < 500, lower(sex), sex) AS sex"
    " FROM persons",
    "UPDATE lake.register.persons SET sex = upper(sex) WHERE person_id < 500",
    f"CREATE TABLE lake.register.events {TABLE} AS SELECT /*+ REPARTITION(3) */ * FROM (SELECT * FROM events UNION ALL"
    " SELECT person_id, date '2001-01-01', 'death', NULL, -1 FROM persons WHERE person_id < 5000)",
    "DELETE FROM lake.register.events WHERE children = -1",
)


def test_iceberg_tables_give_what_their_remaining_rows_give_in_files(embedded: Path, tmp_path: Path) -> None:
    spark, lake, work = tmp_path / "spark", tmp_path / "lake", tmp_path / "work"
    work.mkdir()
    run("mvn", "-B", "-q", "dependency:copy-dependencies", f"-DoutputDirectory={spark}", cwd=HERE)
    connector = fetch_jar(CONNECTOR, tmp_path)
    settings = {
        "spark.master": "local[2]",
        "spark.ui.enabled": "false",
        "spark.sql.shuffle.partitions": 2,
        "spark.sql.catalog.lake": "org.apache.iceberg.spark.SparkCatalog",
        "spark.sql.catalog.lake.type": "hadoop",
        "spark.sql.catalog.lake.warehouse": lake,
    }
    options = ROOT / "jobs/src/main/launcher/java.options"
    java = ["java", f"@{options}", "-XX:-UseParallelGC", *QUICK_JAVA.split(), "-Xmx2g"]
    java += [f"-D{key}={value}" for key, value in settings.items()]
    env = {"SPARK_LOCAL_IP": LOOPBACK, "SPARK_LOCAL_HOSTNAME": LOOPBACK}
    run(*java, "-cp", f"{spark}/*:{connector}", HERE / "Statements.java", *STATEMENTS, env=env, cwd=tmp_path)
    assert len(list(lake.glob("register/*/data/*-deletes.parquet"))) >= 2

    events = f"{{path: '{lake}/register/events', format: iceberg}}"
    refused = run(LAUNCHER, "check", SAMPLE, "--set", f"input.events={lake}/register/events/data", code=3)
    assert events in refused.stderr

    submit = [*java, "-cp", f"{spark}/*", "org.apache.spark.deploy.SparkSubmit", "--jars", connector, JAR]
    inputs = ("--set", "input.persons={table: lake.register.persons}", "--set", f"input.events={events}")
    run(*submit, "run", SAMPLE, "--out", tmp_path / "out", *inputs, env=env, cwd=work)

    assert_same_tables(tmp_path / "out", embedded)
    assert not list(work.iterdir())
