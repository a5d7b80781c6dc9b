"""docs/deploy/nginx.conf, with only its ports and paths changed, in front of production."""

import os
import shutil
import socket
import ssl
import subprocess

import httpx
import pytest

from tests.served.visitor import Visitor
from tests.support.installations import prepared_installation
from tests.support.served import ROOT
from tests.support.servers import Server, free_port

pytestmark = pytest.mark.served


class Nginx(Server):
    def __init__(self, upstream_port):
        super().__init__()
        self.url, self.plain_port = f"https://127.0.0.1:{self.port}", free_port()
        self.folder.chmod(0o755)
        example = (ROOT / "docs/deploy/nginx.conf").read_text()
        for given, ours in {
            "127.0.0.1:8000": f"127.0.0.1:{upstream_port}",
            "listen 80;": f"listen 127.0.0.1:{self.plain_port};",
            "listen 443 ": f"listen 127.0.0.1:{self.port} ",
            "/etc/ssl/vulog": str(self.folder),
            "/var/log/nginx": str(self.folder),
        }.items():
            assert given in example
            example = example.replace(given, ours)
        kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        scratch = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
        (self.folder / "nginx.conf").write_text(
            f"daemon off; pid pid; events {{}} http {{ access_log off; {scratch}\n{example} }}"
        )
        certify = (
            "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test "
            "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem"
        )
        subprocess.run(certify.split(), cwd=self.folder, check=True, capture_output=True)
        self.trust = ssl.create_default_context(cafile=self.folder / "certificate.pem")

    def command(self):
        program = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
        assert program, "nginx is not installed; scripts/test installs it"
        return [program, "-p", self.folder, "-e", "stderr", "-c", "nginx.conf"]

    def answers(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


def test_production_works_behind_the_example_proxy():
    with prepared_installation("postgresql") as product, Nginx(product.port) as nginx:
        product.env["VULOG_PUBLIC_URL"] = nginx.url
        product.start()
        product.add_accounts({"rendszergazda": []}, role="administrator")

        with Visitor(nginx.url, "rendszergazda", product.password, verify=nginx.trust) as visitor:
            status = visitor.get("/status/?q=titkos-keresoszo")
            assert (status.status_code, "Redis" in status.text) == (200, True)
            assert "max-age=31536000" in status.headers["Strict-Transport-Security"]
            assert {cookie.secure for cookie in visitor.cookies.jar} == {True}
            assert visitor.get("/static/base/base.css").status_code == 200
            assert visitor.get("/", headers={"Host": "other.example.org"}).status_code == 400

            visitor.post(
                "/accounts/login/",
                data={"username": "senki", "password": "elgepelt-jelszo"},
                headers={
                    "X-CSRFToken": visitor.cookies["csrftoken"],
                    "X-Forwarded-For": "192.0.2.1",
                },
            )

        product.add_accounts({"szajol": ["szajol"]})
        with (
            Visitor(nginx.url, "szajol", product.password, verify=nginx.trust) as visitor,
            visitor.stream("GET", "/posts/szajol/stream/") as stream,
        ):
            changes = (one for one in stream.iter_lines() if '"version"' in one)
            assert "Senki sincs szolgálatban" in next(changes)
            product.redis.stop()
            assert visitor.write("szajol", "shift-begin", "kezdes").status_code == 201
            assert "Szolgálatban:" in next(changes)
            # A stop ends the stream in good order: one that is cut off would raise here.
            product.stop()
            list(changes)
            product.start("--only", "web")

        assert product.query("SELECT host(ip_address) FROM axes_accessattempt") == [("127.0.0.1",)]
        for plain in (product.url, f"http://127.0.0.1:{nginx.plain_port}"):
            assert httpx.get(plain, trust_env=False).headers["Location"].startswith("https://")
        logs = product.log + (nginx.folder / "vulog.log").read_text()
        assert "/status/" in logs
        for secret in (product.password, "elgepelt-jelszo", "titkos-keresoszo"):
            assert secret not in logs
