"""Opens files for `leveret spark`. Spark finds and cuts them, and what their values mean is left to Node."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote

from pyspark import RDD
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from . import executor
from .jobs import Jobs, arrow_rdd, column, has_large_types

# More than Leveret's CSV reader looks at to find a file's dialect and header.
HEAD_BYTES = 2**19


class FileJobs(Jobs):
    spark: SparkSession
    frame: DataFrame

    def read_text(self, paths: list[str], partitions: int, paragraphs: bool) -> None:
        """VW's text, of which each record is a line or, with `paragraphs`, an example of several."""
        files, ending = self._list(paths), None
        if paragraphs:
            first = self._records(files, 1, "\n").take(1)
            ending = "\r\n\r\n" if first and first[0].endswith(b"\r") else "\n\n"
        end = (ending or "\n").encode()
        self.blocks = self._records(files, partitions, ending).mapPartitions(
            lambda own: executor.text_blocks(0, own, end)
        )

    def read_lines(self, paths: list[str], partitions: int, whole: bool) -> list[dict[str, Any]]:
        """Files as they are, with a part for each of Hadoop's splits, which are described."""
        files = self._list(paths)
        records = self._records(files, 0 if whole else partitions, "\n")
        self.blocks = records.mapPartitionsWithIndex(lambda index, own: executor.text_blocks(index, own, b"\n"))
        splits = []
        for partition in records._jrdd.rdd().partitions():
            split = partition.inputSplit().value()
            path = split.getPath().toString()
            size, folders = files[path]
            own = {"start": split.getStart(), "isWhole": split.getLength() == size, "folders": folders}
            splits.append({"path": path.removeprefix("file:"), **own})
        return splits

    def heads(self, ids: list[int]) -> list[str]:
        """The first lines of these parts."""

        def head(blocks: Any) -> list[str]:
            data = b""
            for _, block in blocks:
                data += block
                if len(data) > HEAD_BYTES:
                    break
            return [data.decode()]

        return self.context.runJob(self.blocks, head, ids) if ids else []

    def read_frame(self, paths: list[str], partitions: int, format: str, options: dict[str, Any], typed: bool) -> Any:
        """Opens files with Spark's reader, and gives their fields. Unless `typed`, it infers no type from text."""
        self.spark.conf.set("spark.sql.files.minPartitionNum", partitions)
        self.spark.conf.set("spark.sql.sources.partitionColumnTypeInference.enabled", typed)
        self.spark.conf.set("spark.sql.legacy.parquet.nanosAsLong", not typed)
        self.frame = self.spark.read.format(format).options(**options).load(paths)
        return self.frame.schema.jsonValue()["fields"]

    def parquet_layout(self) -> dict[str, Any]:
        """What Spark's schema leaves out: which longs are times, and which columns come from the names of folders."""
        paths = self.frame.inputFiles()
        if not paths:
            return {"nanoseconds": [], "folders": []}
        java = self._java()
        first = java.org.apache.hadoop.fs.Path(java.java.net.URI(paths[0]))
        footer = java.org.apache.parquet.hadoop.ParquetFileReader.readFooter(self._hadoop(), first)
        fields = {field.getName(): field for field in footer.getFileMetaData().getSchema().getFields()}
        longs = [name for name, type in self.frame.dtypes if type == "bigint" and name in fields]
        given = set(self.frame.columns) - set(fields)
        folders = {folder for path in paths for folder in unquote(path).split("/")[:-1] if "=" in folder}
        return {
            "nanoseconds": [name for name in longs if "TIMESTAMP(NANOS" in fields[name].toString()],
            "folders": sorted(folder for folder in folders if unquote(folder.split("=")[0]) in given),
        }

    def send_arrow(self, columns: list[str], numbers: list[str]) -> bool:
        chosen = [column(name).cast("double") if name in numbers else column(name) for name in columns]
        self.blocks = arrow_rdd(self.frame.select(*chosen))
        return has_large_types(self.frame, in_rdd=True)

    def send_json(self, columns: list[str]) -> None:
        # JSON has no NaN.
        floats = {name: F.lit(None).cast(type) for name, type in self.frame.dtypes if type in ("float", "double")}
        chosen = [
            F.nanvl(column(name), floats[name]).alias(name) if name in floats else column(name) for name in columns
        ]
        rows = self.frame.select(*chosen).toJSON(use_unicode=False)
        self.blocks = rows.mapPartitions(lambda own: executor.text_blocks(0, own, b"\n"))

    def send_cells(self) -> int:
        """The frame's strings as plain CSV, with a part for each partition. Gives their number."""
        quoted = [
            F.concat(F.lit('"'), F.regexp_replace(column(name), '"', '""'), F.lit('"')) for name in self.frame.columns
        ]
        # A row of missing values has its first cell quoted, which tells it from a blank line.
        cells = [F.coalesce(cell, F.lit("" if at else '""')) for at, cell in enumerate(quoted)]
        lines = self.frame.select(F.concat_ws(",", *cells)).rdd.map(lambda row: row[0])
        self.blocks = lines.mapPartitionsWithIndex(lambda index, own: executor.text_blocks(index, own, b"\n"))
        return self.blocks.getNumPartitions()

    def _java(self) -> Any:
        return self.context._jvm

    def _hadoop(self) -> Any:
        return self.context._jsc.hadoopConfiguration()

    def _list(self, patterns: list[str]) -> dict[str, tuple[int, list[str]]]:
        """Each file's size and partition folders, in the order of their names, which Hadoop does not promise."""

        def walk(status: Any, folders: list[str]) -> Iterator[tuple[str, tuple[int, list[str]]]]:
            if not status.isDirectory():
                yield status.getPath().toString(), (status.getLen(), folders)
                return
            for inner in system.listStatus(status.getPath()):
                name = inner.getPath().getName()
                if inner.isDirectory() and "=" in name:
                    yield from walk(inner, [*folders, name])
                elif not inner.isDirectory() and name[0] not in "._":
                    yield from walk(inner, folders)

        files: dict[str, tuple[int, list[str]]] = {}
        for pattern in patterns:
            path = self._java().org.apache.hadoop.fs.Path(pattern)
            system = path.getFileSystem(self._hadoop())
            matches = [system.getFileStatus(path)] if system.exists(path) else system.globStatus(path) or []
            # A pattern such as dir/* also matches _SUCCESS and checksums.
            shown = [own for own in matches if own.getPath().getName()[:1] not in ("_", ".") or len(matches) == 1]
            found = sorted(file for match in shown for file in walk(match, []))
            if not found:
                raise RuntimeError(f"there is no file at {pattern}")
            files.update(found)
        return files

    def _records(self, files: dict[str, tuple[int, list[str]]], partitions: int, ending: str | None) -> RDD[Any]:
        """With 0 partitions, no file is cut."""
        total = sum(size for size, _ in files.values())
        # Hadoop takes one text of patterns with commas between, so each name is made a pattern for itself alone.
        names = ",".join(re.sub(r"[\\*?\[\]{}]", r"\\\g<0>", name).replace(",", r"{\,}") for name in files)
        least = max(1, total // partitions if partitions else total)
        settings = {
            "mapreduce.input.fileinputformat.split.minsize": str(least),
            "textinputformat.record.delimiter": ending,
        }
        with self._configured({name: value for name, value in settings.items() if value}):
            return self.context.textFile(names, max(1, partitions), use_unicode=False)

    @contextlib.contextmanager
    def _configured(self, settings: dict[str, str]) -> Iterator[None]:
        for name, value in settings.items():
            self._hadoop().set(name, value)
        try:
            yield
        finally:
            for name in settings:
                self._hadoop().unset(name)
