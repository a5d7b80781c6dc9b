"""How single variables are read. Nothing here connects to anything."""

import runpy
from types import SimpleNamespace

import pytest
from django.core.exceptions import ImproperlyConfigured

from tests.support.served import ROOT
from vulog.operations import database_tls
from vulog.settings.addresses import postgresql_at


@pytest.fixture
def read(monkeypatch):
    def read(module="deployment", **environment):
        for name in ("DATABASE_URL", "VULOG_STORAGE"):
            monkeypatch.delenv(name, raising=False)
        for name, value in environment.items():
            monkeypatch.setenv(name, str(value))
        return runpy.run_path(f"{ROOT}/vulog/settings/{module}.py")

    return read


SECRETS = pytest.mark.parametrize(
    ("module", "variable", "setting"),
    [
        ("deployment", "VULOG_SECRET_KEY", "SECRET_KEY"),
        ("deployment", "EMAIL_HOST_PASSWORD", "EMAIL_HOST_PASSWORD"),
        ("access", "VULOG_OIDC_CLIENT_SECRET", "OIDC_RP_CLIENT_SECRET"),
    ],
)


@SECRETS
def test_a_secret_may_begin_with_a_dollar_sign(read, module, variable, setting):
    assert read(module, **{variable: "$HOME$2b"})[setting] == "$HOME$2b"


@SECRETS
def test_a_secret_may_come_from_a_file(read, tmp_path, module, variable, setting):
    (file := tmp_path / "secret").write_text("$ titok \n")
    assert read(module, **{f"{variable}_FILE": file})[setting] == "$ titok "


@pytest.mark.parametrize(
    ("environment", "cause"),
    [
        ({"VULOG_SECRET_KEY_FILE": "missing"}, "VULOG_SECRET_KEY_FILE must name a readable file"),
        ({"VULOG_SECRET_KEY_FILE": "empty"}, "must not name an empty file"),
        ({"VULOG_SECRET_KEY_FILE": "empty", "VULOG_SECRET_KEY": "a"}, "must not be set together"),
        ({"EMAIL_USE_TLS": "ture"}, "EMAIL_USE_TLS must be 'on' or 'off', not 'ture'"),
        ({"EMAIL_USE_TLS": "on", "EMAIL_USE_SSL": "on"}, "EMAIL_USE_TLS must be off"),
        ({"VULOG_PGBOUNCER": "session"}, "VULOG_PGBOUNCER must be"),
        ({"VULOG_STORAGE": "disk"}, "VULOG_STORAGE must be"),
        ({"VULOG_STORAGE_OPTIONS": "[1"}, "VULOG_STORAGE_OPTIONS must be a JSON object"),
        ({"REDIS_URL": "127.0.0.1:6379"}, "REDIS_URL must start with"),
    ],
)
def test_a_bad_value_is_refused_by_name(read, monkeypatch, tmp_path, environment, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").write_text("\n")
    with pytest.raises(ImproperlyConfigured, match=cause):
        read(**environment)


@pytest.mark.parametrize(
    ("value", "on"), [("", True), ("True", True), ("0", False), ("off", False)]
)
def test_mail_goes_without_tls_only_when_that_is_said(read, value, on):
    assert read(EMAIL_USE_TLS=value)["EMAIL_USE_TLS"] is on


@pytest.mark.parametrize(
    ("url", "warned"),
    [
        ("postgres://vulog@db.example.org/vulog", True),
        ("postgres://vulog@127.0.0.1:5432,db.example.org:5432/vulog", True),
        ("postgres:///vulog?host=db.example.org", True),
        ("postgres://vulog@db.example.org/vulog?sslmode=verify-full", False),
        ("postgres://vulog@127.0.0.1/vulog", False),
        ("postgres:///vulog?host=/run/postgresql", False),
    ],
)
def test_a_database_that_may_fall_back_to_plaintext_is_warned_of(monkeypatch, url, warned):
    database = postgresql_at(url, pool_size=1, timeout=10, pooler=False)
    monkeypatch.delenv("PGSSLMODE", raising=False)
    monkeypatch.setattr(database_tls, "settings", SimpleNamespace(DATABASES={"default": database}))
    assert bool(database_tls.check_database_tls()) is warned
