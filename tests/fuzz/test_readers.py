import pytest

from tests.fuzz.readers import NAMES, is_accepted


@pytest.mark.parametrize("name", NAMES)
def test_damaged_files_are_read_or_refused(name, tmp_path):
    assert not all([is_accepted(name, seed, tmp_path) for seed in range(25)])  # noqa: C419
