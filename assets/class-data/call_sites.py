"""Tells Spark which line of a program started a write, a query or a count, as PySpark itself does only for collect and its like."""

import functools
import sys

ACTIONS = {
    "DataFrame": ["count", "show"],
    "DataFrameWriter": ["save", "saveAsTable", "insertInto", "parquet", "orc", "json", "csv", "text", "jdbc"],
    "DataFrameWriterV2": ["create", "replace", "createOrReplace", "append", "overwrite", "overwritePartitions"],
    "SparkSession": ["sql"],
}


def with_call_site(method):
    @functools.wraps(method)
    def action(*arguments, **options):
        from pyspark import SparkContext

        caller = sys._getframe(1)
        context = getattr(SparkContext._active_spark_context, "_jsc", None)
        if context is None or "/pyspark/" in caller.f_code.co_filename:
            return method(*arguments, **options)
        context.setCallSite(f"{method.__name__} at {caller.f_code.co_filename}:{caller.f_lineno}")
        try:
            return method(*arguments, **options)
        finally:
            context.clearCallSite()

    return action


def add_call_sites(module):
    """Takes the globals of one of PySpark's modules."""
    for name, methods in ACTIONS.items():
        owner = module.get(name)
        if getattr(owner, "__module__", None) == module["__name__"]:
            for method in methods:
                setattr(owner, method, with_call_site(vars(owner)[method]))
