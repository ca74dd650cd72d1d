"""Real commands and servers for the tests. Servers listen on loopback, and end with the test that started them."""

import contextlib
import os
import socket
import subprocess
import sysconfig
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = ROOT / "sojourn"
JAR = ROOT / "jobs/target/sojourn.jar"
SAMPLE = ROOT / "conf/sample.yaml"
REGISTER = ROOT / "data-samples/register"
LOOPBACK = "127.0.0.1"

# These processes are too short-lived to gain from the optimizing compiler.
QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
PATIENCE_SECONDS = 600

Environment = Mapping[str, str]


def run(
    *command: object, env: Environment | None = None, cwd: Path | None = None, code: int = 0
) -> subprocess.CompletedProcess[str]:
    """Runs a command with some more environment variables, and asserts its exit code."""
    done = subprocess.run(
        [str(word) for word in command],
        env={**os.environ, **(env or {})},
        cwd=cwd,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
        check=False,
    )
    assert done.returncode == code, f"exit code {done.returncode}\n{done.stdout[-2000:]}\n{done.stderr[-4000:]}"
    return done


@contextlib.contextmanager
def started(*command: object, log: Path, env: Environment | None = None) -> Iterator[psutil.Popen]:
    """Starts a command in the folder of its log, and in the end kills it with all that it started."""
    with log.open("w") as out:
        process = psutil.Popen(
            [str(word) for word in command],
            env={**os.environ, **(env or {})},
            cwd=log.parent,
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=subprocess.STDOUT,
        )
    try:
        yield process
    finally:
        if process.poll() is None:
            process.suspend()
            family = [process, *process.children(recursive=True)]
            for member in family:
                with contextlib.suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait()


def fetch_jar(artifact: str, folder: Path) -> Path:
    """Returns the jar of GROUP:NAME:VERSION, which Maven has put in the folder."""
    run(
        "mvn", "-B", "-q", "dependency:copy", f"-Dartifact={artifact}", f"-DoutputDirectory={folder}", cwd=ROOT / "jobs"
    )
    return folder / f"{'-'.join(artifact.split(':')[1:])}.jar"


def wait_until(condition: Callable[[], object], what: str, pause: float = 0.2) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(pause)


def wait_for_line(process: psutil.Popen, log: Path, text: str) -> None:
    def is_logged() -> bool:
        alive = process.poll() is None
        content = log.read_text(errors="replace") if log.exists() else ""
        assert alive or text in content, f"it ended before saying '{text}':\n{content[-4000:]}"
        return text in content

    wait_until(is_logged, f"'{text}' in {log}", pause=0.05)


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as server:
        return int(server.getsockname()[1])


def spark_environment(folder: Path, settings: Mapping[str, object]) -> dict[str, str]:
    """Returns the environment of the Spark that pyspark brought, with these as its default settings."""
    defaults = {"spark.ui.enabled": "false", "spark.local.dir": folder / "scratch", **settings}
    (folder / "spark-defaults.conf").write_text("".join(f"{key} {value}\n" for key, value in defaults.items()))
    home = Path(sysconfig.get_path("purelib")) / "pyspark"
    return {
        "PATH": f"{home / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "SPARK_HOME": str(home),
        "SPARK_CONF_DIR": str(folder),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_HOSTNAME": LOOPBACK,
        "SPARK_SUBMIT_OPTS": QUICK_JAVA,
        "SPARK_DAEMON_JAVA_OPTS": QUICK_JAVA,
    }
