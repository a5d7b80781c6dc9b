import json
import logging
import os
import re
from datetime import UTC, datetime

from django.conf import settings

SECRET_NAME = re.compile("SECRET|PASSWORD|PASSPHRASE|TOKEN")
SECRET_IN_TEXT = re.compile(
    r"(://[^/\s:@]*:)\S+(?=@)|(\b(?:password|secret|token)=|[?&](?:code|state)=)[^\s&'\"]+", re.I
)
SHORTEST_SECRET = 6


class JsonFormatter(logging.Formatter):
    """One object a line. A record's extras are left out, as they hold whole requests."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.processName,
            "pid": record.process,
            "message": without_secrets(record.getMessage()),
        }
        if record.exc_info:
            line["exception"] = without_secrets(self.formatException(record.exc_info))
        return json.dumps(line, ensure_ascii=False)


def without_secrets(text: str) -> str:
    known = [value for name, value in os.environ.items() if SECRET_NAME.search(name)]
    from_files = [settings.EMAIL_HOST_PASSWORD, settings.OIDC_RP_CLIENT_SECRET]
    for secret in [settings.SECRET_KEY, *from_files, *known]:
        if len(secret) >= SHORTEST_SECRET:
            text = text.replace(secret, "***")
    return SECRET_IN_TEXT.sub(r"\1\2***", text)
