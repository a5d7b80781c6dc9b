import pytest

from tests.served.visitor import Visitor
from tests.support.installations import empty_installation
from vulog.operations.demo import PASSWORD

pytestmark = pytest.mark.served


def test_the_demo_keeps_what_was_typed_and_stays_away_from_real_books():
    with empty_installation("postgresql", VULOG_PUBLIC_URL="https://naplo.example.org") as product:
        product.env["CELERY_BROKER_URL"] = product.redis.url
        product.start("--demo")
        for printed in (product.url, PASSWORD, "tiszatenyo", "ellenor", "rendszergazda"):
            assert printed in product.log
        with Visitor(product.url, "kisterenye", PASSWORD) as visitor:
            saved = visitor.write("kisterenye", "note", "first", text="Újraindítás előtt írtam.")
            assert saved.status_code == 201

            product.stop()
            product.start("--demo")

            desk = visitor.page("/posts/kisterenye/")
            assert "Újraindítás előtt írtam." in desk
            assert "MINTA" in desk
            after = visitor.write("kisterenye", "note", "second", text="Utána írtam.")
            assert after.json()["number"] == saved.json()["number"] + 1
        product.stop()

        assert product.query("SELECT * FROM pg_tables WHERE schemaname = 'public'") == []
        assert product.redis.client.keys() == []
        assert [path.name for path in product.data_dir.iterdir()] == ["demo"]
        demo_as_real = {"VULOG_DATA_DIR": str(product.data_dir / "demo"), "DATABASE_URL": ""}
        assert "has demo accounts" in product.manage("serve", check=False, **demo_as_real).stderr
