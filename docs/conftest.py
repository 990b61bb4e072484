import pytest


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    """The examples of python.md save a picture."""
    monkeypatch.chdir(tmp_path)
