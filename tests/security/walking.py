"""One request by one visitor, and what must hold of any answer."""

import json
from dataclasses import dataclass

from tests.security.access import OUTSIDERS
from tests.security.books import FOR_THE_CREW, PRIVATE
from tests.security.visitors import Door


@dataclass
class Walk:
    visitors: dict
    ids: dict
    door: Door

    def visit(self, name, method, route, *, changed=None, **other_ids):
        """Whoever asks for whatever, some things hold of the answer."""
        visitor = self.visitors[name]
        ids = self.ids | {"username": visitor.username} | other_ids
        data = (route.form(ids) if method == "post" else {}) | (changed or {})
        by_token = route.by_token or not visitor.session
        proof = {"token": visitor.token} if by_token else {"session": visitor.session}
        proof["phone"] = visitor.phone
        address = route.address.format_map(ids)
        answer = self.door.knock(method, address, data, as_json=route.as_json, **proof)
        asked = f"{name}: {method} {address[:200]} {str(changed or '')[:200]}"
        assert answer.status < 500, asked
        assert "default-src 'self'" in answer.headers["Content-Security-Policy"], asked
        assert answer.headers["X-Content-Type-Options"] == "nosniff", asked
        assert "no-store" in answer.headers["Cache-Control"], asked
        assert "<kacsa" not in markup_in(answer), asked
        assert method == "post" or not answer.wrote, asked
        assert name not in OUTSIDERS or not answer.shows(PRIVATE), asked
        assert name == "on_duty" or not answer.shows(self.ids["cab_code"]), asked
        assert name not in OUTSIDERS or name == "crew" or not answer.shows(FOR_THE_CREW), asked
        return answer


def markup_in(answer):
    """What a browser would parse as HTML: a page, or the pieces that the desk's script asks for."""
    kind = answer.headers.get("Content-Type", "")
    if kind.startswith("application/json"):
        pieces = json.loads(answer.body)
        return str((pieces.get("html"), pieces.get("parts"))) if isinstance(pieces, dict) else ""
    return answer.body.decode() if kind.startswith("text/html") else ""
