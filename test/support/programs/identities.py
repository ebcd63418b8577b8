"""Has the real connectors use each conf in CASES. S3, STS, the identity agent and the node's metadata service are
a server on this pod's own loopback address, which hands out keys that are named after the way they were got."""
import json
import os
import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from pyspark.java_gateway import launch_gateway

from rows import attempt

signers = []


class Aws(BaseHTTPRequestHandler):
    def answer(self, text):
        self.send_response(200)
        self.send_header("Content-Length", str(len(text)))
        self.end_headers()
        self.wfile.write(text.encode())

    def signer(self):
        key = re.search(r"Credential=([^/]+)", self.headers.get("Authorization", ""))
        return key and key[1]

    def do_GET(self):
        if self.path == "/agent":
            keys = {"AccessKeyId": "pod-identity", "SecretAccessKey": "s", "Token": "t", "Expiration": "2099-01-01T00:00:00Z"}
            return self.answer(json.dumps(keys))
        if self.path.startswith("/latest/"):
            keys = {"AccessKeyId": "node", "SecretAccessKey": "s", "Token": "t", "Expiration": "2099-01-01T00:00:00Z"}
            return self.answer("node" if self.path.endswith("/") else json.dumps(keys))
        signers.append([self.signer(), self.headers.get("X-Amz-Security-Token")])
        self.answer("<ListBucketResult><IsTruncated>false</IsTruncated></ListBucketResult>")

    def do_PUT(self):
        self.answer("token")

    def do_POST(self):
        action = re.search(r"Action=(\w+)", self.rfile.read(int(self.headers["Content-Length"])).decode())[1]
        name = "-by-".join(filter(None, [action, self.signer()]))
        keys = f"<AccessKeyId>{name}</AccessKeyId><SecretAccessKey>s</SecretAccessKey><SessionToken>t</SessionToken>"
        result = f"<{action}Result><Credentials>{keys}<Expiration>2099-01-01T00:00:00Z</Expiration></Credentials></{action}Result>"
        self.answer(f"<{action}Response>{result}</{action}Response>")

    def log_message(self, *_):
        pass


threading.Thread(target=HTTPServer(("127.0.0.1", 8099), Aws).serve_forever, daemon=True).start()
with open("/tmp/token", "w") as token:
    token.write("token")


def bucket(jvm, conf):
    return jvm.org.apache.hadoop.fs.FileSystem.newInstance(jvm.java.net.URI("s3a://lake"), conf)


def s3(jvm, conf):
    """The key and the session token that a listing is signed with."""
    bucket(jvm, conf).listStatus(jvm.org.apache.hadoop.fs.Path("/"))
    return signers.pop()


def providers(jvm, conf):
    return bucket(jvm, conf).shareCredentials("test").listProviderNames()


def endpoint(jvm, conf):
    """Where the old SDK would send a request."""
    return bucket(jvm, conf).getAmazonS3ClientForTesting("test").getUrl("lake", "key").getHost()


def azure(jvm, conf):
    host = "lake.dfs.core.windows.net"
    settings = jvm.org.apache.hadoop.fs.azurebfs.AbfsConfiguration(conf, host)
    jvm.org.apache.hadoop.fs.FileSystem.getFileSystemClass("abfss", conf)
    if settings.getAuthType(host).toString() == "SharedKey":
        return settings.getStorageAccountKey()
    provider = settings.getTokenProvider().getClass().getSimpleName()
    return " ".join(filter(None, [provider, settings.getPasswordString("fs.azure.account.oauth2.token.file")]))


def classes(jvm, conf):
    keys = ["fs.gs.impl", "fs.AbstractFileSystem.gs.impl", *(f"mapreduce.outputcommitter.factory.scheme.{s}" for s in ("gs", "abfss"))]
    return [conf.getClassByName(conf.get(key)).getSimpleName() for key in keys if conf.get(key)]


def load(jvm, case):
    """With Spark's own additions to Hadoop's conf."""
    settings = jvm.org.apache.spark.SparkConf(False)
    for key, value in case["conf"].items():
        settings.set(key, value)
    return globals()[case["probe"]](jvm, jvm.org.apache.spark.deploy.SparkHadoopUtil.get().newConfiguration(settings))


# The SDKs read the environment, so each set of variables has a JVM of its own.
results, jvms, base = {}, {}, dict(os.environ)
for name, case in json.loads(os.environ["CASES"]).items():
    variables = json.dumps(case["env"], sort_keys=True)
    if variables not in jvms:
        os.environ.clear()
        os.environ.update({key: value for key, value in base.items() if not key.startswith("PYSPARK_GATEWAY")}, **case["env"])
        jvms[variables] = launch_gateway().jvm
    results[name] = attempt(lambda: load(jvms[variables], case))
print("RESULT", json.dumps(results))
