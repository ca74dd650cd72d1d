"""Reads and compares the output folders of runs."""

import json
from pathlib import Path
from typing import Any

import duckdb


def stages(folder: Path) -> dict[str, Any]:
    return dict(json.loads((folder / "_manifest.json").read_text())["stages"])


def assert_same_tables(actual: Path, expected: Path, only: str | None = None) -> None:
    """Asserts the same stages, counts and files, and in every table the same rows, to the last bit."""
    wanted = {name: entry for name, entry in stages(expected).items() if only in (None, name)}
    found = stages(actual)
    assert list(found) == list(wanted)
    for name, entry in wanted.items():
        assert found[name]["counts"] == entry["counts"]
        assert found[name]["tables"].keys() == entry["tables"].keys()
        assert all((actual / file).is_file() for file in entry["files"])
        for table, listed in entry["tables"].items():
            ours, theirs = (duckdb.read_parquet(f"{folder}/{table}/**/*.parquet") for folder in (actual, expected))
            assert ours.shape == theirs.shape == (listed["rows"], len(theirs.columns)), table
            assert ours.except_(theirs).limit(3).fetchall() == [], table
    assert any(listed["rows"] for entry in wanted.values() for listed in entry["tables"].values())
