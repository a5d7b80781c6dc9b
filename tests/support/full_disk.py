import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.support.servers import family_of


@contextmanager
def no_file_may_be_written(parent):
    """A full disk as any user can make one: each write of these processes fails."""
    uid = int(subprocess.check_output(["ps", "-o", "uid=", "-p", str(parent)]))

    def limit(size):
        # Run as their owner: even root may lack the right to limit another user's processes.
        for pid in family_of(parent):
            command = ["prlimit", f"--pid={pid}", f"--fsize={size}:"]
            owner = {"user": uid, "group": Path(f"/proc/{parent}").stat().st_gid}
            subprocess.run(command, capture_output=True, **owner)

    limit(0)
    try:
        yield
    finally:
        limit("unlimited")
