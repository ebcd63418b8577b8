"""Adds bytecode to PySpark's zips. Python can cache none there, and so compiles them anew in each driver and worker."""

import glob
import py_compile
import tempfile
import zipfile
from pathlib import Path

with tempfile.TemporaryDirectory() as folder:
    source, compiled = Path(folder, "source.py"), Path(folder, "compiled.pyc")
    for path in glob.glob("/opt/spark/python/lib/*.zip"):
        with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
            for name in archive.namelist():
                if not name.endswith(".py") or "/tests/" in name:
                    continue
                source.write_bytes(archive.read(name))
                unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
                if py_compile.compile(source, compiled, f"{path}/{name}", invalidation_mode=unchecked):
                    archive.write(compiled, f"{name}c")
