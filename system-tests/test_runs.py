"""Whole runs through the launcher: as the manual tells them, in odd surroundings, and killed."""

import re
from pathlib import Path

from outputs import assert_same_tables
from processes import LAUNCHER, QUICK_JAVA, ROOT, SAMPLE, run, started, wait_for_line


def test_the_first_result_page_works_word_for_word(tmp_path: Path) -> None:
    (tmp_path / "sojourn").symlink_to(LAUNCHER)
    page = (ROOT / "docs/first-result.md").read_text(encoding="utf-8")
    script = "".join(re.findall(r"^```sh\n(.*?)^```$", page, flags=re.MULTILINE | re.DOTALL))

    said = run("bash", "-euc", script, cwd=tmp_path).stdout

    assert "dates as dd.MM.yyyy" in said
    assert "13 records read, 13 used, 0 rejected" in said
    assert re.search(r"^F +2015 +65 +all +all +\d", said, flags=re.MULTILINE)
    assert (tmp_path / "study/out/report.html").is_file()


def test_zone_locale_and_cores_change_no_table(embedded: Path, tmp_path: Path) -> None:
    # Turkish has its own lower case of I, and Egyptian Arabic its own digits.
    for cores, zone, language, country in ((1, "Pacific/Kiritimati", "tr", "TR"), (5, "America/Adak", "ar", "EG")):
        options = f"{QUICK_JAVA} -Duser.language={language} -Duser.country={country}"
        out = tmp_path / language
        environment = {"TZ": zone, "SOJOURN_JAVA_OPTS": options}
        run(LAUNCHER, "run", SAMPLE, "--out", out, "--master", f"local[{cores}]", env=environment)
        assert_same_tables(out, embedded)


def test_a_killed_run_leaves_the_former_output_and_the_next_clears_up(embedded: Path, tmp_path: Path) -> None:
    out, log = tmp_path / "out", tmp_path / "log"
    run("cp", "-a", embedded, out)

    command = (LAUNCHER, "run", SAMPLE, "--out", out, "--set", "window.from=2000")
    scratch = tmp_path / "scratch"

    with started(*command, log=log, env={"SOJOURN_JAVA_OPTS": f"-Dspark.local.dir={scratch}"}) as process:
        wait_for_line(process, log, "life-table")

    assert [folder.stat().st_mode & 0o777 for folder in scratch.iterdir()] == [0o700]
    assert_same_tables(out, embedded)
    assert list((out / "_sojourn/work").iterdir())
    run(LAUNCHER, "report", SAMPLE, "--out", out)
    assert not list((out / "_sojourn/work").iterdir())
