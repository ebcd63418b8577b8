"""Has the real connectors load each conf in CASES. AWS's services are a server on this pod's own loopback address."""
import json
import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from pyspark.java_gateway import launch_gateway

from rows import attempt


class Aws(BaseHTTPRequestHandler):
    def answer(self, text):
        self.send_response(200)
        self.send_header("Content-Length", str(len(text)))
        self.end_headers()
        self.wfile.write(text.encode())

    def do_GET(self):
        self.answer(json.dumps({"AccessKeyId": "pod-identity", "SecretAccessKey": "s", "Token": "t", "Expiration": "2099-01-01T00:00:00Z"}))

    def do_POST(self):
        action = self.rfile.read(int(self.headers["Content-Length"])).decode().split("Action=")[1].split("&")[0]
        keys = f"<AccessKeyId>{action}</AccessKeyId><SecretAccessKey>s</SecretAccessKey><SessionToken>t</SessionToken>"
        result = f"<{action}Result><Credentials>{keys}<Expiration>2099-01-01T00:00:00Z</Expiration></Credentials></{action}Result>"
        self.answer(f"<{action}Response>{result}</{action}Response>")


threading.Thread(target=HTTPServer(("127.0.0.1", 8099), Aws).serve_forever, daemon=True).start()
with open(os.environ["AWS_WEB_IDENTITY_TOKEN_FILE"], "w") as token:
    token.write("token")
gateway = launch_gateway()
hadoop = gateway.jvm.org.apache.hadoop


def s3(conf):
    uri = gateway.jvm.java.net.URI("s3a://lake")
    return hadoop.fs.s3a.auth.CredentialProviderListFactory.createAWSCredentialProviderList(uri, conf).resolveCredentials().accessKeyId()


def s3_v1(conf):
    providers = hadoop.fs.s3a.S3AUtils.createAWSCredentialProviderSet(gateway.jvm.java.net.URI("s3a://lake"), conf)
    return providers.listProviderNames()


def azure(conf):
    host = "lake.dfs.core.windows.net"
    settings = hadoop.fs.azurebfs.AbfsConfiguration(conf, host)
    hadoop.fs.FileSystem.getFileSystemClass("abfss", conf)
    if settings.getAuthType(host).toString() == "SharedKey":
        return settings.getStorageAccountKey()
    return settings.getTokenProvider().getClass().getSimpleName()


def classes(conf):
    keys = ["fs.gs.impl", "fs.AbstractFileSystem.gs.impl", *(f"mapreduce.outputcommitter.factory.scheme.{s}" for s in ("gs", "abfss"))]
    return [conf.getClassByName(conf.get(key)).getSimpleName() for key in keys if conf.get(key)]


def load(case):
    conf = hadoop.conf.Configuration()
    for key, value in case["conf"].items():
        conf.set(key, value)
    return globals()[case["probe"]](conf)


print("RESULT", json.dumps({name: attempt(lambda: load(case)) for name, case in json.loads(os.environ["CASES"]).items()}))
