"""The server, as a witness reaches it. Nothing that it answers is trusted."""

import json
from concurrent.futures import Future
from threading import Thread
from typing import Any, TypeVar

import requests
from pydantic import BaseModel

from vulog.witness.statements import Heads, Page, Row, SignedHead

PAGE = 500
LARGEST_ANSWER = 64 * 2**20
PATIENCE_SECONDS = 20
LONGEST_ANSWER_SECONDS = 120
Model = TypeVar("Model", bound=BaseModel)


class Silent(Exception):
    """The server gives no usable answer. That says nothing against its books."""


class Unreachable(Silent):
    """It is no use asking for another book."""


class _NotFound(Silent):
    pass


class _Rulebook(BaseModel):
    content: dict[str, Any]


class Source:
    def __init__(self, url: str, token: str) -> None:
        self.url = url.rstrip("/")
        self._session = requests.Session()
        self._session.headers.update({"Authorization": f"Bearer {token}", "Accept-Language": "en"})
        # Or a .netrc would take the token's place.
        self._session.auth = lambda request: request

    def close(self) -> None:
        self._session.close()

    def heads(self, challenge: str) -> Heads:
        heads = _read(Heads, self._ask(f"heads/?challenge={challenge}"))
        try:
            is_fresh = all(one.says.challenge == challenge for one in heads.checkpoints)
        except ValueError as error:
            raise Silent("its heads cannot be read") from error
        if not is_fresh:
            raise Silent("it repeats an earlier answer; is there a cache in between?")
        return heads

    def records(self, book: str, after: int, last: int) -> list[Row]:
        """One page of them."""
        limit = min(PAGE, last - after)
        return _read(Page, self._ask(f"books/{book}/?after={after}&limit={limit}")).records[:limit]

    def file(self, book: str, number: int, digest: str) -> bytes | None:
        try:
            return self._ask(f"books/{book}/{number}/files/{digest}/")
        except _NotFound:
            return None

    def rulebook(self, book: str, number: int) -> bytes | None:
        try:
            version = _read(_Rulebook, self._ask(f"books/{book}/{number}/rulebook/"))
        except _NotFound:
            return None
        return json.dumps(version.content, ensure_ascii=False, indent=1).encode(errors="replace")

    def report(self, key: str, heads: list[SignedHead], *, alarm: bool) -> None:
        for start in range(0, len(heads) or 1, PAGE):
            some = [head.model_dump() for head in heads[start : start + PAGE]]
            self._ask("reports/", {"key": key, "checkpoints": some, "alarm": alarm})

    def _ask(self, path: str, sent: dict[str, Any] | None = None) -> bytes:
        # A socket's time-out would let a server hold the witness for ever, a byte at a time.
        answer: Future[bytes] = Future()

        def fetch() -> None:
            try:
                answer.set_result(self._fetch(path, sent))
            except Exception as error:
                answer.set_exception(error)

        Thread(target=fetch, daemon=True).start()
        try:
            return answer.result(LONGEST_ANSWER_SECONDS)
        except (TimeoutError, requests.Timeout) as error:
            raise Unreachable("it does not answer in time") from error
        except requests.exceptions.SSLError as error:
            raise Unreachable(f"its TLS certificate is not accepted ({error})") from error
        except requests.RequestException as error:
            raise Unreachable(f"it cannot be reached ({type(error).__name__})") from error

    def _fetch(self, path: str, sent: dict[str, Any] | None) -> bytes:
        with self._session.request(
            "POST" if sent else "GET",
            f"{self.url}/api/v1/witness/{path}",
            json=sent,
            timeout=PATIENCE_SECONDS,
            allow_redirects=False,
            stream=True,
        ) as response:
            if response.status_code == 401:
                raise Silent("it refuses the token in VULOG_WITNESS_TOKEN")
            if response.status_code == 404:
                raise _NotFound(
                    "it answers 404: is it a vulog server, and the token an inspector's?"
                )
            if response.status_code != 200:
                raise Silent(f"it answers {response.status_code}")
            content = bytearray()
            for chunk in response.iter_content(2**16):
                content += chunk
                if len(content) > LARGEST_ANSWER:
                    raise Silent("its answer is oversized")
            return bytes(content)


def _read(model: type[Model], content: bytes) -> Model:
    try:
        return model.model_validate_json(content)
    except ValueError as error:
        raise Silent("its answer is not a vulog server's") from error
