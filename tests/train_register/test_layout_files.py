import shutil

import pytest
from django.conf import settings

from vulog.rulebook.loader import proofed_folders
from vulog.rulebook.yaml_files import BrokenFile


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("duties: [ready-report]", "duties: [ready]", "unknown duty 'ready'"),
        ("when: is_running}", "when: is_runing}", "unknown name 'is_runing'"),
        ("values: {movement: arrival}", "values: {move: arrival}", "has no such field"),
        ("shows: remarks", "shows: delay", "one column must show `remarks`"),
        ("field: order_number", "field: serial", "unknown field 'serial'"),
    ],
)
def test_a_broken_layout_is_refused_with_file_and_cause(tmp_path, right, wrong, cause):
    bundled = settings.RULEBOOK_DIRS[0]
    file = shutil.copytree(bundled / "line-84", tmp_path / "line-84") / "train-register.yaml"
    file.write_text(file.read_text().replace(right, wrong))
    with pytest.raises(BrokenFile, match=rf"train-register\.yaml:\d+: .*{cause}"):
        proofed_folders([bundled, tmp_path])
