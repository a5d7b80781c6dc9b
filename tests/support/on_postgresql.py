"""Runs a command with DATABASE_URL set to a throwaway server:

python -m tests.support.on_postgresql pytest tests/ledger
"""

import os
import signal
import subprocess
import sys

from tests.support.servers import PostgreSQL

if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(143))
    with PostgreSQL("fsync=off") as server:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": server.url}))
