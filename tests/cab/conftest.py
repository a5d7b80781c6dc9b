import pytest

from tests.cab.riding import KAL, switch_on
from tests.orders.conftest import quick_print  # noqa: F401


@pytest.fixture(autouse=True)
def data_dir(settings, tmp_path):
    settings.DATA_DIR = tmp_path / "data"


@pytest.fixture
def morning(shift, quick_print):  # noqa: F811
    """Kál-Kápolna is staffed and has the cab."""
    shift.begin(KAL)
    switch_on(KAL)
    return shift
