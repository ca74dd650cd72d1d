"""A real HDFS of one name node and one data node."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from processes import LOOPBACK, QUICK_JAVA, Environment, fetch_jar, free_port, run, started, wait_for_line

SERVERS = "org.apache.hadoop.hdfs.server"


@contextlib.contextmanager
def hdfs(folder: Path, spark: Environment) -> Iterator[str]:
    """Yields the URI of its root. Spark has Hadoop's client; the servers of the same version come through Maven."""
    jars = Path(spark["SPARK_HOME"]) / "jars"
    version = next(jars.glob("hadoop-client-api-*.jar")).stem.rpartition("-")[2]
    fetch_jar(f"org.apache.hadoop:hadoop-client-minicluster:{version}", folder)

    uri = f"hdfs://{LOOPBACK}:{free_port()}"
    addresses = ("namenode.http-address", "datanode.address", "datanode.http.address", "datanode.ipc.address")
    settings = {
        "fs.defaultFS": uri,
        "hadoop.tmp.dir": folder,
        "dfs.datanode.hostname": LOOPBACK,
        "dfs.namenode.datanode.registration.ip-hostname-check": "false",
    } | {f"dfs.{address}": f"{LOOPBACK}:0" for address in addresses}
    properties = (f"<property><name>{key}</name><value>{value}</value></property>" for key, value in settings.items())
    (folder / "hdfs-site.xml").write_text(f"<configuration>{''.join(properties)}</configuration>")
    (folder / "core-site.xml").write_text("<configuration/>")
    java = ["java", *QUICK_JAVA.split(), "-Xmx512m", "-Dlog4j2.level=INFO", "-cp", f"{folder}:{folder}/*:{jars}/*"]

    run(*java, f"{SERVERS}.namenode.NameNode", "-format", "-nonInteractive")
    with started(*java, f"{SERVERS}.namenode.NameNode", log=folder / "name.log") as name_node:
        wait_for_line(name_node, folder / "name.log", "NameNode RPC up")
        with started(*java, f"{SERVERS}.datanode.DataNode", log=folder / "data.log") as data_node:
            wait_for_line(data_node, folder / "data.log", "Successfully sent block report")
            yield uri
