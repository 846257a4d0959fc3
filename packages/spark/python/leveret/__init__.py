"""Leveret for Python. The PySpark stages are in `leveret.spark`."""
