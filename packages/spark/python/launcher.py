"""Leveret's link to Spark. Takes requests as lines of JSON on standard input, and answers each on descriptor 3.

Spark reads the data and schedules the tasks. Each task writes its partition to a local file, and runs Node on it.
"""
import itertools
import json
import os
import queue
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time

TASK_FILE = "leveret-task.mjs"
BLOCK_RECORDS = 2000
EXECUTOR_WAIT_SECONDS = 300
EXECUTOR_SETTLE_SECONDS = 5


# On executors. A block is a number of records and their bytes.


def blocks_of(records, ending):
    while block := list(itertools.islice(records, BLOCK_RECORDS)):
        yield len(block), b"".join((text.encode() if isinstance(text, str) else text) + ending for text in block)


def scratch_folder():
    disks = os.environ.get("SPARK_LOCAL_DIRS", "").split(",")
    return tempfile.TemporaryDirectory(prefix="leveret-", dir=disks[0] or None)


def spool(blocks, folder):
    path, rows = os.path.join(folder, "input"), 0
    with open(path, "wb") as file:
        for count, data in blocks:
            rows += count
            file.write(data)
    return {"path": path, "rows": rows}


def run_node(node, task_context):
    from pyspark import SparkFiles

    if not shutil.which(node):
        raise RuntimeError(f"leveret cannot run: an executor has no {node}; install Node.js there, or name its path")
    with tempfile.TemporaryFile() as log:
        # Node ends when its input closes, and so never outlives this process.
        with subprocess.Popen([node, SparkFiles.get(TASK_FILE)], stdin=subprocess.PIPE, stdout=log, stderr=log) as child:
            child.stdin.write(json.dumps(task_context).encode() + b"\n")
            child.stdin.flush()
            status = child.wait()
        log.seek(0)
        output = " ".join(log.read(1000).decode(errors="replace").split())
    if status != 0:
        how = f"was killed by signal {-status}" if status < 0 else f"failed ({output})"
        raise RuntimeError(f"leveret lost a task: the worker of partition {task_context['partition']} {how}")


def train_partition(blocks, node, address):
    from pyspark import BarrierTaskContext

    context = BarrierTaskContext.get()
    partition = context.partitionId()
    with scratch_folder() as folder:
        data = spool(blocks, folder)
        filled = sorted(int(word) for word in context.allGather(str(partition) if data["rows"] else "") if word)
        if partition in filled:
            place = {"partition": partition, "rank": filled.index(partition), "size": len(filled)}
            run_node(node, {**address, **data, **place})
    return []


def score_partition(partition, blocks, node, address):
    with scratch_folder() as folder:
        data, output = spool(blocks, folder), os.path.join(folder, "output")
        if data["rows"]:
            run_node(node, {**address, **data, "partition": partition, "output": output})
            with open(output, "rb") as lines:
                yield from (line.rstrip(b"\n") for line in lines)


# On the driver.


def coalesce(blocks, count):
    """Joins neighbouring partitions in order. Spark's own `coalesce` groups by location, and cannot feed a barrier."""
    before = blocks.getNumPartitions()
    if before <= count:
        return blocks
    keyed = blocks.mapPartitionsWithIndex(lambda index, own: (((index, at), block) for at, block in enumerate(own)))
    return keyed.repartitionAndSortWithinPartitions(count, lambda key: key[0] * count // before).values()


class Driver:
    def __init__(self):
        self.spark = self.context = self.frame = self.blocks = None
        self.cancelled = threading.Event()

    def start(self, conf, task):
        try:
            from pyspark.sql import SparkSession
        except ImportError:
            raise RuntimeError(f"{sys.executable} has no pyspark; run: {sys.executable} -m pip install pyspark") from None
        java = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
        if not shutil.which(java):
            raise RuntimeError(f"Spark needs Java 17 or later, and {java} was not found; install it, or set JAVA_HOME")
        if conf["spark.master"].startswith("local"):
            os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        builder = SparkSession.builder
        for name, value in conf.items():
            builder = builder.config(name, value)
        self.spark = builder.getOrCreate()
        self.context = self.spark.sparkContext
        self.context.addFile(task)
        return self.context.getConf().get("spark.driver.host")

    def slots(self, wanted):
        """How many tasks can run at once, after executors have stopped arriving or there are enough."""
        inner = self.context._jsc.sc()
        start = changed = time.monotonic()
        count = 0
        while time.monotonic() - start < EXECUTOR_WAIT_SECONDS:
            now = inner.maxNumConcurrentTasks(inner.resourceProfileManager().resourceProfileFromId(0))
            if now != count:
                count, changed = now, time.monotonic()
            is_settled = inner.isLocal() or time.monotonic() - changed > EXECUTOR_SETTLE_SECONDS
            if count and (is_settled or (wanted and count >= wanted)):
                return count
            if self.cancelled.wait(0.1):
                raise RuntimeError("the job was cancelled")
        raise RuntimeError(f"the cluster gave no executor in {EXECUTOR_WAIT_SECONDS} seconds")

    def files(self, patterns):
        """Each file's path and size, in the order of their names, which Hadoop does not promise."""
        for pattern in patterns:
            path = self.context._jvm.org.apache.hadoop.fs.Path(pattern)
            system = path.getFileSystem(self.context._jsc.hadoopConfiguration())
            found = []
            for match in system.globStatus(path) or []:
                inside = [file for file in system.listStatus(match.getPath()) if file.getPath().getName()[0] not in "._"]
                found += inside if match.isDirectory() else [match]
            if not found:
                raise RuntimeError(f"there is no file at {pattern}")
            yield from sorted((file.getPath().toString(), file.getLen()) for file in found)

    def read_text(self, paths, partitions, paragraphs):
        names, sizes = zip(*self.files(paths))
        hadoop = self.context._jsc.hadoopConfiguration()
        ending = "\n"
        if paragraphs:
            hadoop.set("textinputformat.record.delimiter", "\n")
            first = self.context.textFile(",".join(names)).take(1)
            ending = "\r\n\r\n" if first and first[0].endswith("\r") else "\n\n"
            hadoop.set("textinputformat.record.delimiter", ending)
        hadoop.set("mapreduce.input.fileinputformat.split.minsize", str(max(1, sum(sizes) // partitions)))
        records = self.context.textFile(",".join(names), partitions, use_unicode=False)
        hadoop.unset("textinputformat.record.delimiter")
        hadoop.unset("mapreduce.input.fileinputformat.split.minsize")
        self.blocks = records.mapPartitions(lambda own: blocks_of(own, ending.encode()))

    def read_table(self, paths, partitions, format, options):
        self.spark.conf.set("spark.sql.files.minPartitionNum", partitions)
        self.frame = self.spark.read.format(format).options(**options).load(paths)
        self.blocks = self.frame.toJSON(use_unicode=False).mapPartitions(lambda own: blocks_of(own, b"\n"))
        return [[field.name, field.dataType.typeName()] for field in self.frame.schema]

    def distinct(self, column, limit):
        values = self.frame.select("`" + column.replace("`", "``") + "`").toDF("value").dropna().distinct()
        return [json.loads(row)["value"] for row in values.limit(limit).toJSON().collect()]

    def train(self, partitions, node, address):
        stage = coalesce(self.blocks, partitions).barrier()
        stage.mapPartitions(lambda own: train_partition(own, node, address)).collect()

    def score(self, output, node, address):
        lines = self.blocks.mapPartitionsWithIndex(lambda index, own: score_partition(index, own, node, address))
        lines.saveAsTextFile(output)

    def cancel(self):
        self.cancelled.set()
        if self.context:
            self.context.cancelAllJobs()

    def stop(self):
        if self.context:
            java = self.context._gateway.proc
            self.spark.stop()
            java.stdin.close()
            java.wait()


def cause_of(error):
    """The cause, extracted from a Java or Python stack trace."""
    text = str(error)
    ours = re.search(r"^RuntimeError: leveret ((?:lost a task|cannot run): .*)", text, re.MULTILINE)
    if ours:
        return ours[1]
    lines = str(error.java_exception.getMessage() if hasattr(error, "java_exception") else text).strip().splitlines()
    return " ".join([line for line in lines if not line.startswith(("\t", " "))][:4])[:1000]


def main():
    driver, requests, answers = Driver(), queue.Queue(), os.fdopen(3, "w", buffering=1)

    def listen():
        # The end of the input, as when Node dies, cancels the current job as a blank line does, and ends the session.
        for line in itertools.chain(sys.stdin.buffer, [None]):
            if line in (b"\n", None):
                driver.cancel()
            else:
                driver.cancelled.clear()
            if line != b"\n":
                requests.put(line)

    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    try:
        while line := requests.get():
            request = json.loads(line)
            try:
                answer = {"value": getattr(driver, request["call"])(**request["arguments"])}
            except Exception as error:
                answer = {"error": cause_of(error)}
            print(json.dumps(answer), file=answers)
        listener.join()
    finally:
        driver.stop()


main()
