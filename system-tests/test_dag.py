"""The DAG in a real Airflow, which submits the jar to a local Spark."""

import json
import shutil
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

import pytest
import yaml
from airflow_site import Run, Site, airflow_site
from outputs import assert_same_tables, stages
from processes import JAR, LAUNCHER, REGISTER, ROOT, SAMPLE, run, spark_environment, wait_until

ANALYSES = {"life-table", "fertility", "semi-markov", "project"}
CONFIGS = {f"sojourn_{file.stem}": file for file in (ROOT / "conf").glob("*.yaml") if "simulate" not in file.name}

# A shell would split this, and run a part of it.
OFFICE = "the office; `false` 'x'"


@pytest.fixture(scope="module")
def site(embedded: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Site]:
    """An Airflow with the shipped settings, moved to a temporary folder, and some variants of them."""
    home = tmp_path_factory.mktemp("airflow")
    (home / "dags").mkdir()
    shutil.copy(ROOT / "airflow/sojourn_dag.py", home / "dags")
    text = (ROOT / "airflow/sojourn.dag.yaml").read_text().replace("/data/", f"{home}/{OFFICE}/")
    shipped = yaml.safe_load(text) | {"jar": str(JAR), "config": str(SAMPLE), "start": "2020-01-01", "poll_seconds": 10}
    by_hand = shipped | {"schedule": "", "operator": {"retries": 1, "retry_delay": 1}}
    monthly = {"period": "month", "timezone": "Europe/Oslo", "schedule": "0 0 1 * *", "wait_days": 0}
    variants = {
        "sojourn": by_hand | {"set": shipped["set"] | {"totals": {"country": ["sex"]}}},
        "sojourn_as_shipped": shipped | {"start": "2999-01-01"},
        "sojourn_monthly": by_hand | monthly,
        "sojourn_impatient": by_hand | {"wait_days": 0},
        "sojourn_without_jar": by_hand | {"ready": str(JAR), "jar": str(home / "none.jar")},
        "sojourn_by_uri": by_hand | {"ready": f"file://{home}/ready-$period", "connection": "nowhere"},
    } | {name: by_hand | {"config": str(file), "set": {}} for name, file in CONFIGS.items()}
    for name, settings in variants.items():
        (home / f"dags/{name}.dag.yaml").write_text(yaml.safe_dump(settings))
    env = spark_environment(home, {})
    env["AIRFLOW_CONN_SPARK_DEFAULT"] = json.dumps({"conn_type": "spark", "host": "local[2]"})
    with airflow_site(home, env) as running:
        assert running.call("GET", "importErrors")["import_errors"] == []
        yield running


def deliver(site: Site, period: str) -> Path:
    return Path(shutil.copytree(REGISTER, site.home / OFFICE / "extracts" / period))


def output(site: Site, period: str) -> Path:
    return site.home / OFFICE / "sojourn" / period


def published(job: Run) -> list[dict[str, str]]:
    events = job.site.call("GET", "assets/events")["asset_events"]
    return [event["extra"] for event in events if (event["name"], event["source_run_id"]) == ("sojourn_output", job.id)]


def downstream(site: Site, dag: str) -> dict[str, set[str]]:
    listed = site.call("GET", f"dags/{dag}/tasks")["tasks"]
    return {task["task_id"]: set(task["downstream_task_ids"]) for task in listed}


def test_the_tasks_follow_the_order_of_dependence(site: Site) -> None:
    assert downstream(site, "sojourn_as_shipped") == {
        "wait_for_extract": {"aggregate"},
        "aggregate": {"estimate"},
        "estimate": ANALYSES,
        **{stage: {"report"} for stage in ANALYSES},
        "report": {"publish"},
        "publish": set(),
    }


def test_every_configuration_gets_the_stages_that_sojourn_would_run(site: Site) -> None:
    def checked(config: Path) -> set[str]:
        line = next(line for line in run(LAUNCHER, "check", config).stdout.splitlines() if line.startswith("stages: "))
        return set(line.removeprefix("stages: ").split(", "))

    with ThreadPoolExecutor(2) as pool:
        for dag, expected in zip(CONFIGS, pool.map(checked, CONFIGS.values()), strict=True):
            assert downstream(site, dag).keys() - {"wait_for_extract", "publish"} == expected, dag


def test_a_run_waits_gives_the_launchers_tables_and_can_be_cleared(site: Site, embedded: Path) -> None:
    extract, out = deliver(site, "2024"), output(site, "2024")
    job = site.trigger("sojourn", period="2024")
    wait_until(lambda: "Rescheduling" in job.log("wait_for_extract"), "a look for the extract")
    assert job.tasks()["aggregate"] == (None, 0)
    assert not out.exists()

    (extract / "_SUCCESS").touch()
    job.ends_in("success")

    assert_same_tables(out, embedded)
    assert published(job) == [{"period": "2024", "output": str(out)}]

    before = stages(out)
    clearing = {"dag_run_id": job.id, "task_ids": ["life-table"], "include_downstream": True}
    site.call("POST", "dags/sojourn/clearTaskInstances", clearing | {"dry_run": False, "only_failed": False})
    job.ends_in("success")

    assert_same_tables(out, embedded)
    redone = {name for name, entry in stages(out).items() if entry["run_id"] != before[name]["run_id"]}
    assert redone == {"life-table", "report"}
    # Each task ran for the total too, and none lost the tables of one that ran beside it.
    of_total = {name: entry["run_id"] for name, entry in stages(out / "totals/country").items()}
    assert of_total == {name: entry["run_id"] for name, entry in stages(out).items()}
    assert len(published(job)) == 2


def test_bad_data_fails_without_a_retry(site: Site) -> None:
    extract = deliver(site, "2023")
    (extract / "events.parquet").write_bytes((REGISTER / "persons.parquet").read_bytes()[:1000])
    (extract / "_SUCCESS").touch()

    job = site.trigger("sojourn", logical_date="2024-02-01T06:00:00Z")
    job.ends_in("failed")

    assert job.tasks()["aggregate"] == ("failed", 1)
    assert "Exit code 3" in job.log("aggregate")
    assert published(job) == []


def test_a_wrong_configuration_fails_without_a_retry(site: Site) -> None:
    (deliver(site, "1900") / "_SUCCESS").touch()

    job = site.trigger("sojourn", period="1900")  # The window would end before it begins.
    job.ends_in("failed")

    assert job.tasks()["aggregate"] == ("failed", 1)
    assert "Exit code 2" in job.log("aggregate")


def test_another_failure_is_retried(site: Site) -> None:
    job = site.trigger("sojourn_without_jar", period="2000")
    job.ends_in("failed")

    assert job.tasks()["aggregate"] == ("failed", 2)


def test_the_extract_may_be_at_a_uri_and_the_connection_must_exist(site: Site) -> None:
    job = site.trigger("sojourn_by_uri", period="2000")
    wait_until(lambda: "Rescheduling" in job.log("wait_for_extract"), "a look for the extract")
    (site.home / "ready-2000").touch()
    job.ends_in("failed")

    assert job.tasks()["wait_for_extract"][0] == "success"
    assert job.tasks()["aggregate"] == ("failed", 1)
    assert "There is no connection 'nowhere'" in job.log("aggregate")


def test_a_run_without_a_date_or_a_period_takes_the_last_whole_year(site: Site) -> None:
    job = site.trigger("sojourn_impatient")
    job.ends_in("failed")

    created = site.call("GET", f"dags/{job.dag}/dagRuns/{job.id}")
    assert created["logical_date"] is None
    assert f"/extracts/{datetime.fromisoformat(created['run_after']).year - 1}/_SUCCESS" in job.log("wait_for_extract")


def test_a_backfill_takes_each_month_in_the_offices_time_zone(site: Site) -> None:
    dates = {"from_date": "2023-12-15T00:00:00Z", "to_date": "2024-02-15T00:00:00Z"}
    site.call("POST", "backfills", {"dag_id": "sojourn_monthly", **dates})

    def backfilled() -> list[Run]:
        listed = site.call("GET", "dags/sojourn_monthly/dagRuns?run_type=backfill&order_by=logical_date")["dag_runs"]
        return [Run(site, "sojourn_monthly", job["dag_run_id"]) for job in listed]

    wait_until(backfilled, "the backfill's runs")
    # Midnight in Oslo is still the month before in UTC.
    for job, period in zip(backfilled(), ("2023-12", "2024-01"), strict=True):
        job.ends_in("failed")
        assert f"/extracts/{period}/_SUCCESS" in job.log("wait_for_extract")


@pytest.mark.parametrize("period", ["../2024", "2024; true", "2024-01", "{{ 2024 }}"])
def test_a_period_of_another_form_is_refused(site: Site, period: str) -> None:
    site.call("POST", "dags/sojourn/dagRuns", {"logical_date": None, "conf": {"period": period}}, status=400)
