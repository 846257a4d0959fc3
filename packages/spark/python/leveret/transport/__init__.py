"""Carries partitions between Spark and Node, for `leveret spark` and the PySpark stages. It is no public API."""
