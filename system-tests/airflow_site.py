"""A real Airflow, with a scheduler and an API server, driven through its REST API."""

import contextlib
import os
import secrets
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import requests
from processes import LOOPBACK, Environment, free_port, run, started, wait_for_line, wait_until


@dataclass(frozen=True)
class Site:
    home: Path
    url: str
    session: requests.Session

    def call(self, method: str, path: str, body: Any = None, status: int = 200) -> Any:
        response = self.session.request(method, f"{self.url}/api/v2/{path}", json=body, timeout=120)
        assert response.status_code == status, response.text
        return response.json()

    def trigger(self, dag: str, logical_date: str | None = None, **conf: str) -> "Run":
        created = self.call("POST", f"dags/{dag}/dagRuns", {"logical_date": logical_date, "conf": conf})
        return Run(self, dag, created["dag_run_id"])


@dataclass(frozen=True)
class Run:
    site: Site
    dag: str
    id: str

    def tasks(self) -> dict[str, tuple[str | None, int]]:
        """Returns the state of each task, and how often it was tried."""
        listed = self.site.call("GET", f"dags/{self.dag}/dagRuns/{self.id}/taskInstances")["task_instances"]
        return {task["task_id"]: (task["state"], task["try_number"]) for task in listed}

    def log(self, task: str = "*") -> str:
        folder = self.site.home / f"logs/dag_id={self.dag}/run_id={self.id}"
        return "".join(file.read_text() for file in sorted(folder.glob(f"task_id={task}/*.log")))

    def outcome(self) -> str | None:
        state = str(self.site.call("GET", f"dags/{self.dag}/dagRuns/{self.id}")["state"])
        return state if state in ("success", "failed") else None

    def ends_in(self, state: str) -> None:
        wait_until(self.outcome, f"the end of {self.id}", pause=2)
        errors = [line for line in self.log().splitlines() if '"level":"error"' in line or "sojourn: " in line]
        assert self.outcome() == state, (self.tasks(), errors)


@contextlib.contextmanager
def airflow_site(home: Path, environment: Environment) -> Iterator[Site]:
    """Starts Airflow on the DAGs in the folder dags of its home."""
    port = free_port()
    url = f"http://{LOOPBACK}:{port}"
    env = {
        **environment,
        "PATH": f"{environment['PATH']}{os.pathsep}{Path(sys.executable).parent}",
        "NO_PROXY": LOOPBACK,
        "AIRFLOW_HOME": str(home),
        "AIRFLOW__API__BASE_URL": url,
        "AIRFLOW__API_AUTH__JWT_SECRET": secrets.token_hex(32),
        "AIRFLOW__CORE__DAGS_ARE_PAUSED_AT_CREATION": "false",
        "AIRFLOW__CORE__EXECUTION_API_SERVER_URL": f"{url}/execution/",
        "AIRFLOW__CORE__HOSTNAME_CALLABLE": "socket.gethostname",
        "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
        "AIRFLOW__CORE__PARALLELISM": "4",
        "AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_ALL_ADMINS": "true",
    }
    run("airflow", "db", "migrate", env=env)
    run("airflow", "dags", "reserialize", env=env)
    with (
        started("airflow", "api-server", "--host", LOOPBACK, "--port", port, log=home / "api.log", env=env) as api,
        requests.Session() as session,
    ):
        wait_for_line(api, home / "api.log", "Uvicorn running")
        session.trust_env = False
        session.headers["Connection"] = "close"
        session.headers["Authorization"] = f"Bearer {session.get(f'{url}/auth/token').json()['access_token']}"
        with started("airflow", "scheduler", "--skip-serve-logs", log=home / "scheduler.log", env=env):
            yield Site(home, url, session)
