"""A time-stamping authority on loopback: `openssl ts` behind a small HTTP server."""

import subprocess
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

CONFIGURATION = """
[tsa]
default_tsa = own
[own]
serial = serial
signer_cert = authority.pem
signer_key = authority.key
signer_digest = sha256
default_policy = 1.2.3.4
digests = sha256
ess_cert_id_alg = sha256
"""


class Authority:
    def __init__(self, folder):
        self.folder, self.is_up, self.asked, self.url = folder, True, 0, ""
        (folder / "ts.cnf").write_text(CONFIGURATION)
        self._openssl(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Test "
            "-keyout authority.key -out authority.pem "
            "-addext extendedKeyUsage=critical,timeStamping"
        ).check_returncode()

    def reply_to(self, query):
        (self.folder / "query").write_bytes(query)
        return self._openssl("ts -reply -config ts.cnf -queryfile query").stdout

    def vouches_for(self, data, token):
        (self.folder / "text").write_bytes(data)
        (self.folder / "token").write_bytes(token)
        verified = self._openssl("ts -verify -token_in -in token -data text -CAfile authority.pem")
        return verified.returncode == 0

    def _openssl(self, arguments):
        command = ["openssl", *arguments.split()]
        return subprocess.run(command, cwd=self.folder, capture_output=True, check=False)


@contextmanager
def serving(authority):
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            authority.asked += 1
            query = self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(200 if authority.is_up else 503)
            kind = "application/timestamp-reply" if authority.is_up else "text/html"
            self.send_header("Content-Type", kind)
            self.end_headers()
            self.wfile.write(authority.reply_to(query) if authority.is_up else b"down")

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        authority.url = f"http://127.0.0.1:{server.server_port}/"
        Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}).start()
        try:
            yield authority
        finally:
            server.shutdown()
