"""The jar on a standalone master with two workers."""

import contextlib
import re
import shutil
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import psutil
import pytest
from hdfs import hdfs
from outputs import assert_same_tables
from postgres import Postgres
from processes import (
    JAR,
    LAUNCHER,
    LOOPBACK,
    PATIENCE_SECONDS,
    QUICK_JAVA,
    REGISTER,
    SAMPLE,
    free_port,
    run,
    spark_environment,
    started,
    wait_for_line,
)

# One executor on each worker, and no job before both are there.
EXECUTORS = {
    "spark.cores.max": 2,
    "spark.executor.cores": 1,
    "spark.executor.extraJavaOptions": QUICK_JAVA,
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "300s",
}
IN_CLUSTER_MODE = ("--deploy-mode", "cluster", "--conf", "spark.standalone.submit.waitAppCompletion=true")


@dataclass(frozen=True)
class Cluster:
    url: str
    env: dict[str, str]
    workers: list[psutil.Popen]
    folder: Path

    def submit(self, *words: object) -> list[object]:
        return ["spark-submit", "--master", self.url, *words]

    def executor(self, number: str) -> psutil.Process:
        """Returns an executor of the application that is running."""
        found = []
        for worker in self.workers:
            for child in worker.children():
                with contextlib.suppress(psutil.NoSuchProcess):
                    if f" --executor-id {number} " in " ".join(child.cmdline()):
                        found.append(child)
        return max(found, key=psutil.Process.create_time)


@pytest.fixture(scope="module")
def cluster(embedded: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Cluster]:
    folder = tmp_path_factory.mktemp("cluster")
    port = free_port()
    url = f"spark://{LOOPBACK}:{port}"
    env = spark_environment(
        folder, EXECUTORS | {"spark.master.rest.enabled": "false", "spark.driver.extraJavaOptions": QUICK_JAVA}
    )
    with contextlib.ExitStack() as running:

        def serve(name: str, main: str, *words: object) -> psutil.Popen:
            command = ("spark-class", f"org.apache.spark.deploy.{main}", "--host", LOOPBACK, "--webui-port", 0, *words)
            return running.enter_context(started(*command, log=folder / f"{name}.log", env=env))

        master = serve("master", "master.Master", "--port", port)
        wait_for_line(master, folder / "master.log", "New state: ALIVE")
        names = ("worker-1", "worker-2")
        workers = [serve(name, "worker.Worker", "-c", 2, "-m", "3g", "-d", folder / name, url) for name in names]
        for name, worker in zip(names, workers, strict=True):
            wait_for_line(worker, folder / f"{name}.log", "Successfully registered with master")
        yield Cluster(url, env, workers, folder)


def tasks(log: str, verb: str) -> set[tuple[str, str]]:
    """Returns the tasks that a driver's log has as Starting, Finished or Lost, each with its executor."""
    return set(re.findall(rf"{verb} task \S+ in stage \S+ \(TID (\d+)\).*?executor (\d+)", log))


def kill_an_executor_at_work(cluster: Cluster, driver: psutil.Popen, log: Path) -> str:
    """Kills an executor that has finished a task and is in another, and returns that task."""

    def busy() -> set[tuple[str, str]]:
        text = log.read_text()
        finished = tasks(text, "Finished")
        seasoned = {executor for _, executor in finished} - set(re.findall(r"Lost executor (\d+)", text))
        running = tasks(text, "Starting") - finished - tasks(text, "Lost")
        return {task for task in running if task[1] in seasoned}

    while driver.poll() is None:
        for task, number in sorted(busy())[:1]:
            # Frozen first, so that the task cannot end between the look at the log and the kill.
            executor = cluster.executor(number)
            executor.suspend()
            time.sleep(3)
            if (task, number) in busy():
                executor.kill()
                return task
            executor.resume()
        time.sleep(0.02)
    raise AssertionError(f"the run ended before an executor was found at work:\n{log.read_text()[-4000:]}")


def test_client_mode_gives_the_embedded_tables(cluster: Cluster, embedded: Path, tmp_path: Path) -> None:
    kryo = "spark.serializer=org.apache.spark.serializer.KryoSerializer"
    command = cluster.submit("--name", "Yearly run", "--conf", kryo, JAR, "run", SAMPLE, "--out", tmp_path / "out")

    done = run(*command, env=cluster.env)

    assert_same_tables(tmp_path / "out", embedded)
    assert "Submitted application: Yearly run" in done.stderr
    assert {executor for _, executor in tasks(done.stderr, "Finished")} == {"0", "1"}


def test_killed_executors_change_nothing(cluster: Cluster, embedded: Path, tmp_path: Path) -> None:
    log = tmp_path / "driver.log"
    command = cluster.submit(JAR, "run", SAMPLE, "--out", tmp_path / "out")

    with started(*command, log=log, env=cluster.env) as driver:
        killed = [kill_an_executor_at_work(cluster, driver, log)]
        wait_for_line(driver, log, "estimate     ...")
        killed.append(kill_an_executor_at_work(cluster, driver, log))
        assert driver.wait(PATIENCE_SECONDS) == 0, log.read_text()[-4000:]

    for task in killed:
        assert re.search(rf"\(TID {task}\).*(ExecutorLostFailure|its executor exited)", log.read_text())
    assert_same_tables(tmp_path / "out", embedded)


def test_cluster_mode_with_every_file_on_hdfs(cluster: Cluster, embedded: Path, tmp_path: Path) -> None:
    def files(*words: object) -> None:
        env = cluster.env | {"HADOOP_CONF_DIR": str(tmp_path / "hdfs")}
        run("spark-class", "org.apache.hadoop.fs.FsShell", *words, env=env)

    staged = tmp_path / "staged"
    shutil.copytree(SAMPLE.parent, staged / "conf")
    shutil.copytree(REGISTER, staged / "data-samples/register")
    (tmp_path / "hdfs").mkdir()
    with hdfs(tmp_path / "hdfs", cluster.env) as root:
        files("-put", staged, f"{root}/office")
        # The output's bare path is on HDFS only for a driver and executors that have this setting.
        settings = ("--conf", f"spark.hadoop.fs.defaultFS={root}")
        job = ("run", f"{root}/office/conf/sample.yaml", "--out", tmp_path / "remote")

        done = run(*cluster.submit(*IN_CLUSTER_MODE, *settings, f"file://{JAR}", *job), env=cluster.env)

        assert re.search(r"State of driver \S+ is FINISHED", done.stderr), done.stderr[-4000:]
        files("-get", f"{root}{tmp_path}/remote", tmp_path / "out")
    assert not (tmp_path / "remote").exists()
    assert_same_tables(tmp_path / "out", embedded)


def test_client_mode_passes_on_the_exit_code(cluster: Cluster, tmp_path: Path) -> None:
    command = cluster.submit(JAR, "aggregate", SAMPLE, "--out", tmp_path / "out")
    (tmp_path / "persons.csv").write_text("person_id,birth_date,sex,region\n1,1980-01-01,F,coast\n")
    strangers = f"input.persons={tmp_path}/persons.csv"

    assert "Give --master to spark-submit" in run(*command, "--master", "local", env=cluster.env, code=2).stderr
    assert "max_reject_share" in run(*command, "--set", strangers, env=cluster.env, code=3).stderr


def test_cluster_mode_gives_the_exit_code_to_the_worker(cluster: Cluster, tmp_path: Path) -> None:
    command = cluster.submit(*IN_CLUSTER_MODE, JAR, "run", tmp_path / "none.yaml", "--out", tmp_path / "out")

    done = run(*command, env=cluster.env)

    failed = re.search(r"State of driver (\S+) is FAILED", done.stderr)
    assert failed, done.stderr[-4000:]
    assert "There is no configuration file" in next(cluster.folder.glob(f"*/{failed[1]}/stderr")).read_text()


def test_the_launcher_ships_its_jar_and_a_driver(
    cluster: Cluster, database: Postgres, unpacked: Path, embedded: Path, tmp_path: Path
) -> None:
    options = " ".join(f"'-D{key}={value}'" for key, value in EXECUTORS.items())
    env = {"SOJOURN_JAVA_OPTS": options, "SPARK_LOCAL_IP": LOOPBACK, "SPARK_LOCAL_HOSTNAME": LOOPBACK}
    events = "input.events=" + database.entry("table: events, split_by: person_id, time_zone: Europe/Oslo")
    job = ("aggregate", SAMPLE, "--out", tmp_path / "out", "--set", events)

    run(unpacked / "sojourn", *job, "--master", cluster.url, env=env | database.env)

    assert_same_tables(tmp_path / "out", embedded, only="aggregate")
    log = (tmp_path / "out/_logs/aggregate.log").read_text()
    assert {executor for _, executor in tasks(log, "Finished")} == {"0", "1"}


def test_a_master_that_does_not_answer_may_be_retried(tmp_path: Path) -> None:
    master = f"spark://{LOOPBACK}:{free_port()}"

    done = run(LAUNCHER, "run", SAMPLE, "--out", tmp_path / "out", "--master", master, code=1)

    assert f"No Spark master answers at {master}" in done.stderr
