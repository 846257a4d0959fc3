"""What runs on executors. It is pickled with each job, so they need not have this package.

A partition is a series of blocks, each the number of a part and some of its bytes: lines of text, or an Arrow batch.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from typing import IO, Any

BUNDLE = "leveret-task.mjs"
BLOCK_RECORDS = 2000
LENGTH_BYTES = 4

Block = tuple[int, bytes]


def text_blocks(part: int, records: Iterable[Any], ending: bytes) -> Iterator[Block]:
    rest = iter(records)
    while block := list(itertools.islice(rest, BLOCK_RECORDS)):
        yield part, ending.join(text.encode() if isinstance(text, str) else text for text in block) + ending


def arrow_blocks(batches: Iterable[bytes]) -> Iterator[Block]:
    for batch in batches:
        yield 0, len(batch).to_bytes(LENGTH_BYTES, "little")
        yield 0, batch


def write_frame(stream: IO[bytes], data: Any) -> None:
    stream.write(len(data).to_bytes(LENGTH_BYTES, "little"))
    stream.write(data)
    stream.flush()


def read_frame(stream: IO[bytes]) -> bytes | None:
    head = stream.read(LENGTH_BYTES)
    if len(head) < LENGTH_BYTES:
        return None
    length = int.from_bytes(head, "little")
    data = stream.read(length)
    return data if len(data) == length else None


def missing_node(node: str, machine: str) -> str:
    return (
        f"{machine} has no {node}; install Node.js 20 or later there (from nodejs.org, or conda-forge's nodejs), "
        "or give its path in the Spark property spark.leveret.node"
    )


def require_node(node: str) -> None:
    if not shutil.which(node):
        raise RuntimeError(f"leveret cannot run: {missing_node(node, 'an executor')}")


class Node:
    """A process that runs Leveret's bundle. It ends when its input closes, and so never outlives this one."""

    def __init__(self, node: str, bundle: str, request: dict[str, Any]) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._child = subprocess.Popen([node, bundle], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)
        assert self._child.stdin and self._child.stdout
        self._input, self._output = self._child.stdin, self._child.stdout
        self.send_message(request)

    def send_message(self, message: dict[str, Any]) -> None:
        """JSON, and then a frame for each of the bytes in it."""
        attached: list[bytes] = []

        def attach(value: Any) -> Any:
            if not isinstance(value, bytes):
                # NumPy's numbers and arrays.
                return value.tolist()
            attached.append(value)
            return {"$bytes": True}

        self.send(json.dumps(message, default=attach, allow_nan=False).encode())
        for data in attached:
            self.send(data)

    def receive_message(self) -> Any:
        text = self.receive()
        return text and json.loads(text, object_hook=lambda own: self.receive() if own.get("$bytes") is True else own)

    def send_line(self, message: dict[str, Any]) -> None:
        with contextlib.suppress(BrokenPipeError):
            self._input.write(json.dumps(message).encode() + b"\n")
            self._input.flush()

    def send(self, data: Any) -> None:
        # If Node has ended, the next `receive` shows it.
        with contextlib.suppress(BrokenPipeError):
            write_frame(self._input, data)

    def receive(self) -> bytes | None:
        return read_frame(self._output)

    def failure(self) -> str | None:
        """Waits for the process to end, and says how it failed, if it did."""
        status = self._child.wait()
        self._log.seek(0)
        output = " ".join(self._log.read(2000).decode(errors="replace").split())
        if status < 0:
            return f"was killed by signal {-status}"
        return f"failed ({output})" if status else None

    def close(self) -> None:
        self._child.kill()
        self._child.wait()
        for stream in (self._input, self._output, self._log):
            with contextlib.suppress(BrokenPipeError):
                stream.close()


def start_node(node: str, request: dict[str, Any]) -> contextlib.closing[Node]:
    from pyspark import SparkFiles

    require_node(node)
    return contextlib.closing(Node(node, SparkFiles.get(BUNDLE), request))


def spool(blocks: Iterable[Block], folder: str) -> list[dict[str, Any]]:
    parts = []
    for part, own in itertools.groupby(blocks, key=lambda block: block[0]):
        parts.append({"id": part, "path": os.path.join(folder, f"part-{part}")})
        with open(os.path.join(folder, f"part-{part}"), "wb") as file:
            file.writelines(data for _, data in own)
    return parts


def run_task(blocks: Iterable[Block], node: str, context: dict[str, Any], writes_lines: bool) -> Iterator[bytes]:
    """Copies a partition to the local disk and runs Node on it. Gives the lines, or else the frames, that it wrote."""
    from pyspark import TaskContext

    require_node(node)
    task = TaskContext.get()
    partition = task.partitionId() if task else 0
    disk = os.environ.get("SPARK_LOCAL_DIRS", "").split(",")[0]
    with tempfile.TemporaryDirectory(prefix="leveret-", dir=disk or None) as folder:
        output = os.path.join(folder, "output")
        request = {**context, "role": "task", "partition": partition, "parts": spool(blocks, folder), "output": output}
        with start_node(node, request) as child:
            if failure := child.failure():
                raise RuntimeError(f"leveret lost a task: the worker of partition {partition} {failure}")
        if os.path.exists(output):
            with open(output, "rb") as file:
                yield from (
                    (line.rstrip(b"\n") for line in file) if writes_lines else iter(lambda: read_frame(file), None)
                )
