"""The Spark session of `leveret spark`. Takes lines of JSON on standard input, and answers on descriptor 3."""

from __future__ import annotations

import importlib.util
import itertools
import json
import os
import queue
import re
import shutil
import sys
import threading
from typing import Any

# The folder of an installed npm package may be read-only, and is not Python's to write in.
sys.dont_write_bytecode = True


def obstacle() -> str | None:
    """Why Spark cannot start here, if that can be told beforehand."""
    if not importlib.util.find_spec("pyspark"):
        return f"{sys.executable} has no pyspark; run: {sys.executable} -m pip install pyspark"
    java = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
    if not shutil.which(java):
        return f"Spark needs Java 17 or later, and {java} was not found; install it, or set JAVA_HOME"
    if os.environ.get("SPARK_REMOTE"):
        return (
            "SPARK_REMOTE is set, but Spark Connect cannot run Leveret's tasks; unset it, and name the cluster's master"
        )
    return None


def new_session() -> Any:
    from pyspark import SparkConf, SparkContext
    from pyspark.sql import SparkSession

    from leveret.transport.files import FileJobs
    from leveret.transport.jobs import driver_host

    class Session(FileJobs):
        def start(
            self,
            conf: dict[str, Any],
            defaults: dict[str, Any],
            local_master: str,
            local_defaults: dict[str, Any],
            bundle: str,
        ) -> dict[str, Any]:
            def spelt(values: dict[str, Any]) -> list[tuple[str, str]]:
                return [(name, json.dumps(own) if isinstance(own, bool) else str(own)) for name, own in values.items()]

            # Only Java reads spark-defaults.conf, so it is started before the defaults are chosen.
            SparkContext._ensure_initialized(conf=SparkConf().setAll(spelt(conf)))
            whole = SparkConf().setAll(spelt(conf))
            master = whole.get("spark.master") or "local[*]"
            is_local = bool(re.match(local_master, master))
            if master.startswith("local"):
                os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
            if whole.get("spark.app.name") == "pyspark-shell":
                whole.set("spark.app.name", defaults["spark.app.name"])
            if bound := whole.get("spark.driver.bindAddress"):
                local_defaults = {**local_defaults, **({} if bound == "0.0.0.0" else {"spark.driver.host": bound})}
            for name, value in spelt({**defaults, **(local_defaults if is_local else {})}):
                whole.setIfMissing(name, value)
            self.spark = SparkSession.builder.config(conf=whole).getOrCreate()
            self.context = self.spark.sparkContext
            self.context.addFile(bundle)
            return {**driver_host(self.context), "isLocal": is_local, "node": whole.get("spark.leveret.node")}

        def cancel(self) -> None:
            self.cancelled.set()
            if hasattr(self, "context"):
                self.context.cancelAllJobs()

        def stop(self) -> None:
            if hasattr(self, "context"):
                self.spark.stop()
            if java := getattr(SparkContext._gateway, "proc", None):
                java.stdin.close()
                java.wait()

    return Session()


def main() -> None:
    answers = os.fdopen(3, "w", buffering=1)
    if error := obstacle():
        print(json.dumps({"error": error}), file=answers)
        sys.stdin.read()
        return
    session = new_session()
    requests: queue.Queue[bytes | None] = queue.Queue()

    def listen() -> None:
        # The end of the input, as when Node dies, cancels the current job as a blank line does, and ends the session.
        for line in itertools.chain(sys.stdin.buffer, [None]):
            if line in (b"\n", None):
                session.cancel()
            else:
                session.cancelled.clear()
            if line != b"\n":
                requests.put(line)

    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    try:
        while line := requests.get():
            request = json.loads(line)
            print(json.dumps(session.answer(request["call"], request["arguments"])), file=answers)
        listener.join()
    finally:
        session.stop()


main()
