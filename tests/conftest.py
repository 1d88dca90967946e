import platformdirs
import pytest


@pytest.fixture(autouse=True)
def own_state_folder(tmp_path_factory, monkeypatch, request):
    """What a test has matchday remember reaches neither the user nor another test."""
    folder = tmp_path_factory.getbasetemp() / "state" / str(hash(request.node.nodeid))
    monkeypatch.setattr(platformdirs, "user_state_path", lambda name: folder)
