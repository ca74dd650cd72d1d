"""Runs Sojourn for each period, a task for each stage. Every sojourn*.dag.yaml beside this file becomes a DAG."""

import codecs
import json
import logging
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from string import Template
from typing import Any, Self

import pendulum
import yaml
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.sdk import DAG, Asset, BaseHook, Context, Param, get_current_context, task
from airflow.sdk.exceptions import AirflowException, AirflowFailException, AirflowNotFoundException

log = logging.getLogger(__name__)

PERIOD_PATTERNS = {"year": "^[0-9]{4}$", "month": "^[0-9]{4}-(0[1-9]|1[0-2])$"}
REQUIRED = ("connection", "jar", "config", "ready", "output")
DEFAULTS = {"period": "year", "timezone": "UTC", "start": "2000-01-01", "wait_days": "14", "poll_seconds": "600"}
OPTIONAL = ("schedule", "set", "operator")

# The stages that read the tables of estimate, by the section that asks for each.
ANALYSES = {"life_table": "life-table", "fertility": "fertility", "semi_markov": "semi-markov", "projection": "project"}
FINAL_EXIT_CODES = {2: "the command or the configuration is wrong, or an input changed", 3: "the data are unusable"}


@dataclass(frozen=True)
class Period:
    """A calendar year, as 2025, or a month, as 2025-06."""

    name: str

    @classmethod
    def last_before(cls, day: pendulum.DateTime, length: str) -> Self:
        return cls(str(day.year - 1) if length == "year" else day.subtract(months=1).format("YYYY-MM"))

    def fill(self, template: str) -> str:
        year, _, month = self.name.partition("-")
        return Template(template).substitute(period=self.name, end_year=int(year) + (month in ("", "12")))


@dataclass(frozen=True)
class Settings:
    """The content of a settings file; sojourn.dag.yaml explains the keys."""

    name: str
    connection: str
    jar: str
    config: Path
    period: str
    schedule: str | None
    start: pendulum.DateTime
    ready: str
    wait: timedelta
    poll: timedelta
    output: str
    overrides: dict[str, str]
    operator: dict[str, Any]

    @classmethod
    def read(cls, file: Path) -> Self:
        given: dict[str, Any] = DEFAULTS | read_as_text(file)
        known = [*REQUIRED, *DEFAULTS, *OPTIONAL]
        if unknown := sorted(given.keys() - known):
            raise ValueError(f"{file}: {unknown[0]} is not a setting. The settings are {', '.join(known)}.")
        if missing := [key for key in REQUIRED if not given.get(key)]:
            raise ValueError(f"{file}: {missing[0]} is missing. Add it.")
        if given["period"] not in PERIOD_PATTERNS:
            raise ValueError(f"{file}: period is '{given['period']}'. Write year or month.")
        if "period" not in Template(given["output"]).get_identifiers():
            raise ValueError(f"{file}: output has no $period, so one run would replace another. Add it.")
        overrides = {
            key: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            for key, value in (given.get("set") or {}).items()
        }
        for text in (given["ready"], given["output"], *overrides.values()):
            try:
                Period("2000").fill(text)
            except (KeyError, ValueError):
                raise ValueError(f"{file}: '{text}' may use $period and $end_year; a plain $ is written $$.") from None
        return cls(
            name=file.name.partition(".")[0],
            connection=given["connection"],
            jar=given["jar"],
            config=file.parent / given["config"],
            period=given["period"],
            schedule=given.get("schedule") or None,
            start=pendulum.from_format(given["start"], "YYYY-MM-DD", tz=given["timezone"]),
            ready=given["ready"],
            wait=timedelta(days=float(given["wait_days"])),
            poll=timedelta(seconds=float(given["poll_seconds"])),
            output=given["output"],
            overrides=overrides,
            operator={"retries": 2} | (yaml.safe_load(file.read_bytes()).get("operator") or {}),
        )

    def period_of(self, context: Context) -> Period:
        """Returns the period that the run was given, or else the last that ended before its date."""
        if given := context["params"].get("period"):
            if not re.fullmatch(PERIOD_PATTERNS[self.period], given):
                raise AirflowFailException(f"The period {given!r} is not a {self.period}.")
            return Period(given)
        run = context["dag_run"]
        moment = pendulum.instance(run.logical_date or run.run_after)
        return Period.last_before(moment.in_timezone(self.start.timezone or "UTC"), self.period)

    def arguments(self, stage: str, period: Period) -> list[str]:
        words = [stage, as_uri(str(self.config)), "--out", as_uri(period.fill(self.output))]
        for key, value in self.overrides.items():
            words += ["--set", f"{key}={period.fill(value)}"]
        return words

    def steps(self) -> list[list[str]]:
        """Returns the stages that `sojourn run` would run. Those of one step need only the steps before it."""
        config = read_as_text(self.config)
        sections = config.keys() | {key.partition(".")[0] for key in self.overrides}
        inputs = dict(config.get("input") or {})
        for key, value in self.overrides.items():
            if key == "input":
                inputs = yaml.safe_load(value) or {}
            elif key.startswith("input."):
                inputs[key.split(".")[1]] = value
        tables = ("persons", "events", "spells")
        individual = any(inputs.get(table) not in (None, "", "~", "null") for table in tables)
        analyses = [stage for section, stage in ANALYSES.items() if section in sections]
        steps = [
            ["aggregate"] if individual else [],
            ["estimate"] if "estimate" in sections or analyses or not individual else [],
            analyses,
            ["report"] if "report" in sections else [],
        ]
        return [step for step in steps if step]


def read_as_text(file: Path) -> dict[str, Any]:
    """Reads a YAML mapping as Sojourn does, with every scalar as it was written, so that 0301 and NO stay codes."""
    content = file.read_bytes()
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    mapping = yaml.load(content.decode("utf-16" if utf16 else "utf-8-sig", errors="replace"), yaml.BaseLoader)
    if not isinstance(mapping, dict):
        raise ValueError(f"{file} holds no keys. It must be a YAML mapping.")
    return mapping


def as_uri(location: str) -> str:
    """Names a local path in full, because Hadoop looks for a bare one on the cluster's default file system."""
    return f"file://{location}" if location.startswith("/") else location


def exists(location: str) -> bool:
    """Looks for a local file or, with the Hadoop client that comes with Spark, for one at a URI."""
    if location.startswith("/"):
        return Path(location).exists()
    with tempfile.TemporaryDirectory() as folder:
        # The client insists on this file. The site's own, if there is one, comes before it on the class path.
        Path(folder, "core-site.xml").write_text("<configuration/>")
        class_path = os.pathsep.join(filter(None, [os.environ.get("SPARK_DIST_CLASSPATH"), folder]))
        answer = subprocess.run(
            ["spark-class", "org.apache.hadoop.fs.FsShell", "-stat", location],
            env=os.environ | {"SPARK_DIST_CLASSPATH": class_path},
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
        )
    if answer.returncode != 0 and "No such file or directory" not in answer.stderr:
        raise AirflowException(f"Could not look for {location}: {answer.stderr}")
    return answer.returncode == 0


class StageOperator(SparkSubmitOperator):
    """Submits the stage that the task is named for, and is not retried where a retry would fail alike."""

    def __init__(self, *, settings: Settings, **kwargs: Any) -> None:
        # In cluster mode, spark-submit does not tell the driver's exit code.
        super().__init__(application=settings.jar, conn_id=settings.connection, deploy_mode="client", **kwargs)
        self.settings = settings

    def execute(self, context: Context) -> None:
        try:
            BaseHook.get_connection(self.settings.connection)
        except AirflowNotFoundException:
            # The provider would submit to YARN instead.
            raise AirflowFailException(f"There is no connection '{self.settings.connection}'. Create it.") from None
        period = self.settings.period_of(context)
        self.name = f"{self.settings.name} {period.name} {self.task_id}"
        self.application_args = self.settings.arguments(self.task_id, period)
        try:
            super().execute(context)
        except AirflowException as failure:
            stated = re.search(r"Error code is: (\d+)\.", str(failure))
            if stated and (reason := FINAL_EXIT_CODES.get(int(stated[1]))):
                raise AirflowFailException(f"Exit code {stated[1]}: {reason}. The log above says why.") from None
            raise


def make_dag(settings: Settings) -> DAG:
    output = Asset(f"{settings.name}_output")
    period = Param(
        None,
        type=["null", "string"],
        pattern=PERIOD_PATTERNS[settings.period],
        description=f"The {settings.period} to run. By default, the last that ended before the run's date.",
    )

    @task.sensor(
        mode="reschedule", poke_interval=settings.poll.total_seconds(), timeout=settings.wait.total_seconds(), retries=2
    )
    def wait_for_extract() -> bool:
        marker = settings.period_of(get_current_context()).fill(settings.ready)
        log.info("Looking for %s", marker)
        return exists(marker)

    @task(outlets=[output], retries=2)
    def publish() -> None:
        context = get_current_context()
        finished = settings.period_of(context)
        context["outlet_events"][output].extra = {"period": finished.name, "output": finished.fill(settings.output)}

    with DAG(
        settings.name,
        description="Multistate rates, life tables and projections from a population register",
        schedule=settings.schedule,
        start_date=settings.start,
        catchup=False,
        params={"period": period},
        tags={"sojourn"},
    ) as dag:
        before: list[Any] = [wait_for_extract()]
        for step in settings.steps():
            stages = [StageOperator(task_id=stage, settings=settings, **settings.operator) for stage in step]
            for stage in stages:
                stage.set_upstream(before)
            before = stages
        publish().set_upstream(before)
    return dag


for settings_file in sorted(Path(__file__).parent.glob("sojourn*.dag.yaml")):
    make_dag(Settings.read(settings_file))
