"""Small files at any path that Spark can reach."""

from __future__ import annotations

import uuid
from typing import Any

from pyspark import SparkContext


def _locate(path: str) -> tuple[Any, Any, Any]:
    context = SparkContext.getOrCreate()
    java: Any = context._jvm
    target = java.org.apache.hadoop.fs.Path(path)
    system = target.getFileSystem(context._jsc.hadoopConfiguration())
    # The usual one would put a checksum file beside each.
    return java, system.getRawFileSystem() if system.getUri().getScheme() == "file" else system, target


def write_bytes(path: str, data: bytes) -> None:
    """Writes a draft and renames it, so that a failure leaves any earlier file whole."""
    java, system, target = _locate(path)
    if system.isDirectory(target):
        raise IsADirectoryError(f"{path} is a folder")
    draft = java.org.apache.hadoop.fs.Path(f"{path}.{uuid.uuid4().hex}.tmp")
    stream = system.create(draft)
    try:
        stream.write(data)
    finally:
        stream.close()
    # HDFS and the object stores do not rename over a file.
    if not (system.rename(draft, target) or (system.delete(target, False) and system.rename(draft, target))):
        raise OSError(f"{path} could not be replaced; its new content is in {draft.toString()}")


def read_bytes(path: str) -> bytes:
    java, system, target = _locate(path)
    stream = system.open(target)
    try:
        return bytes(java.org.apache.commons.io.IOUtils.toByteArray(stream))
    finally:
        stream.close()
