import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest

pytest.register_assert_rewrite("outputs")

from processes import JAR, LAUNCHER, SAMPLE, run  # noqa: E402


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
