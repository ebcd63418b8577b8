"""Puts PySpark's zips on Python's path, and adds bytecode to them. Python can cache none there, and would compile them in each process."""

import glob
import py_compile
import site
import tempfile
import zipfile
from pathlib import Path

zips = sorted(glob.glob("/opt/spark/python/lib/*.zip"))
Path(site.getsitepackages()[0], "pyspark.pth").write_text("\n".join(zips))

ADD_CALL_SITES = b"\n__import__('pyspark.call_sites').call_sites.add_call_sites(globals())\n"

with tempfile.TemporaryDirectory() as folder:
    source, compiled = Path(folder, "source.py"), Path(folder, "compiled.pyc")
    for path in zips:
        with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
            if "pyspark/sql/session.py" in archive.namelist():
                archive.write(Path(__file__).with_name("call_sites.py"), "pyspark/call_sites.py")
            frames = "classic/dataframe" if "pyspark/sql/classic/dataframe.py" in archive.namelist() else "dataframe"
            with_actions = [f"pyspark/sql/{module}.py" for module in [frames, "readwriter", "session"]]
            for name in archive.namelist():
                if not name.endswith(".py") or "/tests/" in name:
                    continue
                source.write_bytes(archive.read(name) + (ADD_CALL_SITES if name in with_actions else b""))
                unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
                if py_compile.compile(source, compiled, f"{path}/{name}", invalidation_mode=unchecked):
                    archive.write(compiled, f"{name}c")
