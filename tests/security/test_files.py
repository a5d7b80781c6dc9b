import os
import stat
import subprocess
import sys

import pytest
from django.conf import settings


@pytest.mark.served
def test_nothing_is_readable_by_others_even_in_a_folder_that_is(tmp_path):
    tmp_path.chmod(0o755)
    environment = {"PATH": os.environ["PATH"], "VULOG_DATA_DIR": str(tmp_path)}
    for command in (["serve", "--only", "prepare"], ["signing_key"]):
        manage = [sys.executable, settings.BUNDLED_DIR / "manage.py", *command]
        subprocess.run(manage, env=environment, umask=0o022, check=True, capture_output=True)
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in tmp_path.rglob("*")}
    assert {"vulog.sqlite3", "keys"} < set(modes)
    assert {name: oct(mode) for name, mode in modes.items() if mode & 0o077} == {}
