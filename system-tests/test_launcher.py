"""The launcher, in the unpacked archive and in a checkout."""

import ipaddress
import os
import re
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import quote

import psutil
import pytest
from outputs import assert_same_tables, stages
from processes import JAR, LAUNCHER, QUICK_JAVA, REGISTER, ROOT, SAMPLE, run, started, wait_for_line

GIGABYTE = 2**30


def with_maven(folder: Path, script: str) -> dict[str, str]:
    """Returns an environment in which mvn is this script."""
    (folder / "bin").mkdir()
    (folder / "bin/mvn").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "bin/mvn").chmod(0o755)
    return {"PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"}


def java_flags(options: str) -> dict[str, str]:
    printed = run(LAUNCHER, "--version", env={"SOJOURN_JAVA_OPTS": f"{options} -XX:+PrintFlagsFinal"}).stdout
    return dict(re.findall(r"(\w+) += (\S+)", printed))


def test_the_archive_runs_the_sample_without_maven_a_locale_or_a_host_name(
    unpacked: Path, embedded: Path, tmp_path: Path
) -> None:
    (tmp_path / "link").symlink_to(os.path.relpath(unpacked / "sojourn", tmp_path))
    (tmp_path / "no hosts").touch()
    env = with_maven(tmp_path, "exit 1") | {
        "LC_ALL": "POSIX",
        "SOJOURN_JAVA_OPTS": f"'-Djdk.net.hosts.file={tmp_path}/no hosts'",
    }

    done = run("./link", "run", unpacked / "conf/sample.yaml", "--out", "år 2025", env=env, cwd=tmp_path)

    assert done.stderr == ""
    assert_same_tables(tmp_path / "år 2025", embedded)


@pytest.mark.skipif(quote(str(ROOT)) != str(ROOT), reason="Java 17 archives no class from such a path")
def test_the_class_data_comes_from_a_whole_run_and_is_used(tmp_path: Path) -> None:
    training = ROOT / "jobs/src/main/launcher/training.yaml"
    inputs = [f"--set=input.{table}={REGISTER}/{table}.parquet" for table in ("persons", "events")]
    env = {"SOJOURN_JAVA_OPTS": "-Xlog:class+load:file=classes.log"}

    run(LAUNCHER, "run", training, "--out", "out", *inputs, env=env, cwd=tmp_path)

    loaded = (tmp_path / "classes.log").read_text()
    assert "org.apache.spark.SparkContext source: shared objects file" in loaded
    assert "org.sojourn.model.markov.Schedule source: shared objects file" in loaded


def test_a_run_on_files_loads_no_class_of_spark_sql(tmp_path: Path) -> None:
    env = {"SOJOURN_JAVA_OPTS": f"{QUICK_JAVA} -Xlog:class+load:file=classes.log"}

    run(LAUNCHER, "run", ROOT / "conf/life-table.yaml", "--out", "out", env=env, cwd=tmp_path)

    loaded = (tmp_path / "classes.log").read_text()
    assert "org.apache.spark.SparkContext " in loaded
    assert re.findall(r"org\.apache\.spark\.sql\.\S+", loaded) == []


def test_damaged_class_data_does_no_harm(unpacked: Path) -> None:
    version = run(unpacked / "sojourn", "--version").stdout
    (unpacked / "cache/classes.jsa").unlink()
    (unpacked / "cache/classes.jsa").write_text("not an archive")

    done = run(unpacked / "sojourn", "--version")

    assert re.fullmatch(r"sojourn \d+\.\d+\.\d+\S*\n", version)
    assert (done.stdout, done.stderr) == (version, "")


@pytest.mark.usefixtures("embedded")
def test_the_jar_holds_no_class_that_could_clash() -> None:
    classes = [name for name in zipfile.ZipFile(JAR).namelist() if name.endswith(".class")]

    assert "org/sojourn/model/markov/Schedule.class" in classes
    assert [name for name in classes if not name.startswith("org/sojourn/")] == []


@pytest.mark.usefixtures("embedded")
def test_the_relocated_libraries_of_the_jar_read_a_workbook(tmp_path: Path) -> None:
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    names = '<c r="A1" t="inlineStr"><is><t>age</t></is></c><c r="B1" t="inlineStr"><is><t>rate</t></is></c>'
    with zipfile.ZipFile(tmp_path / "rates.xlsx", "w") as book:
        book.writestr("[Content_Types].xml", "<Types/>")
        book.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns:r="{office}"><sheets><sheet name="Rates" sheetId="1" r:id="a"/></sheets></workbook>',
        )
        book.writestr(
            "xl/_rels/workbook.xml.rels",
            f'<Relationships><Relationship Id="a" Type="{office}/worksheet" Target="rates.xml"/></Relationships>',
        )
        book.writestr(
            "xl/rates.xml",
            f'<worksheet><sheetData><row r="1">{names}</row>'
            '<row r="2"><c r="A2"><v>0</v></c><c r="B2"><v>0.02</v></c></row></sheetData></worksheet>',
        )
    (tmp_path / "run.yaml").write_text("states: [alive, dead]\nabsorbing: [dead]\ninput: {rates: rates.xlsx}")

    assert "row 2: age 0, rate 0.02" in run(LAUNCHER, "check", tmp_path / "run.yaml").stdout


@pytest.mark.usefixtures("embedded")
def test_the_heap_fits_the_machine_and_the_options_override_it() -> None:
    by_cores = (1 + 1.5 * len(psutil.Process().cpu_affinity())) * GIGABYTE

    assert int(java_flags("")["MaxHeapSize"]) <= by_cores
    assert int(java_flags("-XX:MaxRAM=2g")["MaxHeapSize"]) == pytest.approx(0.6 * 2 * GIGABYTE, rel=0.01)
    chosen = java_flags("-Xmx7g -XX:+UseG1GC")
    assert (int(chosen["MaxHeapSize"]), chosen["UseG1GC"]) == (7 * GIGABYTE, "true")


def test_a_heap_too_small_for_spark_is_refused(tmp_path: Path) -> None:
    done = run(LAUNCHER, "run", SAMPLE, "--out", tmp_path / "out", env={"SOJOURN_JAVA_OPTS": "-Xmx300m"}, code=2)

    assert "SOJOURN_JAVA_OPTS=-Xmx1g" in done.stderr


def test_a_run_listens_on_loopback_and_stops_cleanly_on_sigterm(embedded: Path, tmp_path: Path) -> None:
    out = Path(shutil.copytree(embedded, tmp_path / "out", ignore=shutil.ignore_patterns("_logs")))
    before = stages(out)

    with started(LAUNCHER, "run", SAMPLE, "--out", out, log=tmp_path / "terminal") as java:
        wait_for_line(java, out / "_logs/run.log", "Starting task")
        listening = [link.laddr.ip for link in java.net_connections() if link.status == psutil.CONN_LISTEN]
        java.terminate()
        assert java.wait() == 143

    assert listening
    assert all(ipaddress.ip_address(address.removeprefix("::ffff:")).is_loopback for address in listening)
    said = (tmp_path / "terminal").read_text()
    assert said.endswith("sojourn: Stopped before the end. Run the same command again to start over.\n")
    assert "Exception" not in said
    assert stages(out) == before
    assert list(out.rglob("attempts")) == []


def test_a_checkout_is_built_once_and_again_only_when_its_sources_change(tmp_path: Path) -> None:
    checkout = tmp_path / "first place"
    for part in (".mvn", "model", "jobs"):
        shutil.copytree(ROOT / part, checkout / part, ignore=shutil.ignore_patterns("target"))
    for part in ("pom.xml", "sojourn"):
        shutil.copy(ROOT / part, checkout)
    extra = Path("model/src/main/java/org/sojourn/model/Extra.java")
    (checkout / extra).write_text("package org.sojourn.model; class Extra {}")
    calls = tmp_path / "calls"
    env = with_maven(tmp_path, f'echo call >>"{calls}"; exec "{shutil.which("mvn")}" "$@"')
    env["SOJOURN_JAVA_OPTS"] = "-Xshare:off"

    def launch() -> tuple[int, bool]:
        assert re.fullmatch(r"sojourn \S+\n", run(checkout / "sojourn", "--version", env=env, cwd=tmp_path).stdout)
        names = zipfile.ZipFile(checkout / JAR.relative_to(ROOT)).namelist()
        return calls.read_text().count("call"), "org/sojourn/model/Extra.class" in names

    with ThreadPoolExecutor() as pool:
        at_once = [pool.submit(launch), pool.submit(launch)]
    assert [launched.result() for launched in at_once] == [(1, True), (1, True)]

    checkout = checkout.rename(tmp_path / "second place")
    assert launch() == (1, True)

    (checkout / extra).unlink()
    assert launch() == (2, False)
    shutil.rmtree(checkout)
