import pytest

from tests.support.shifts import correct, inspector, void, write


@pytest.fixture(autouse=True)
def data_dir(settings, tmp_path):
    """Keys and exports of each test's own."""
    settings.DATA_DIR = tmp_path / "data"
    return settings.DATA_DIR


@pytest.fixture
def reader(db):
    return inspector("also", "felso", "kozepso")


@pytest.fixture
def signed_in(client, reader):
    client.force_login(reader, backend="vulog.accounts.sessions.PasswordBackend")
    return client


@pytest.fixture
def morning(shift):
    """Seven lines at Alsó, with a correction and a void, and a late counter-entry at Felső."""
    shift.begin("also", "felso")
    write("also", "expected-departure", train="7210", departure="06:40")
    shift.at("06:10")
    write("felso", "expected-departure", train="7210", departure="06:40", occurred_at="06:00")
    correct(write("also", "note", text="A fénysorompót kézzel lezártam."), text="Felnyitottam.")
    void(write("also", "note", text="Tévedés."))
    write("also", "note", text="Utolsó sor.")
    shift.at("06:30")
    return shift
