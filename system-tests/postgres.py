"""A real PostgreSQL, from Debian's package."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from processes import LOOPBACK, free_port, run, started, wait_for_line

PASSWORD = "rød-Panda-7781"
DRIVER = "org.postgresql:postgresql:42.7.15"


@dataclass(frozen=True)
class Postgres:
    """A server whose user `reader` may read all its tables, and change none."""

    programs: Path
    port: int
    log: Path
    driver: Path

    @property
    def url(self) -> str:
        return f"jdbc:postgresql://{LOOPBACK}:{self.port}/postgres"

    @property
    def env(self) -> dict[str, str]:
        return {"SOJOURN_JARS": str(self.driver), "REGISTER_PASSWORD": PASSWORD}

    def entry(self, keys: str) -> str:
        return f"{{jdbc: '{self.url}', user: reader, password_env: REGISTER_PASSWORD, {keys}}}"

    def execute(self, *commands: str) -> None:
        server = ("-h", LOOPBACK, "-p", self.port, "-U", "postgres", "-v", "ON_ERROR_STOP=1")
        words = (f"--command={command}" for command in commands)
        run(self.programs / "psql", "-X", *server, *words, env={"PGPASSWORD": "owner", "PGCLIENTENCODING": "UTF8"})


@contextlib.contextmanager
def postgres(driver: Path) -> Iterator[Postgres]:
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    assert installed, "install Debian's package postgresql"
    programs = installed[-1].parent
    # The server refuses to run as root, and the user that stands in cannot enter pytest's folders.
    is_root = os.geteuid() == 0
    user = ("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") if is_root else ()
    with tempfile.TemporaryDirectory(prefix="sojourn-postgres-") as name:
        folder = Path(name)
        (folder / "password").write_text("owner")
        if is_root:
            shutil.chown(folder, "nobody")
            shutil.chown(folder / "password", "nobody")
        choices = ("--auth=scram-sha-256", "--pwfile=password", "--encoding=UTF8", "--no-locale", "--no-sync")
        run(*user, programs / "initdb", "--username=postgres", *choices, "data", cwd=folder)

        server = Postgres(programs, free_port(), folder / "log", driver)
        settings = (f"listen_addresses={LOOPBACK}", f"port={server.port}", "unix_socket_directories=")
        options = (f"--{setting}" for setting in (*settings, "fsync=off", "log_statement=all"))
        with started(*user, programs / "postgres", "-D", "data", *options, log=server.log) as process:
            wait_for_line(process, server.log, "ready to accept connections")
            server.execute(f"CREATE ROLE reader LOGIN PASSWORD '{PASSWORD}' IN ROLE pg_read_all_data")
            try:
                yield server
            finally:
                # A server that is killed leaves its shared memory behind.
                run(*user, programs / "pg_ctl", "stop", "-D", "data", "--mode=fast", cwd=folder)
