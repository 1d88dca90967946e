import pytest

from tests.fuzz.readers import HAND_MADE, NAMES, is_accepted, is_imported


@pytest.mark.parametrize("name", NAMES)
def test_damaged_files_are_read_or_refused(name, tmp_path):
    assert not all([is_accepted(name, seed, tmp_path) for seed in range(25)])  # noqa: C419


def test_damaged_hand_made_lists_are_imported_or_refused(tmp_path):
    outcomes = {is_imported(name, seed, tmp_path) for name in HAND_MADE for seed in range(2)}
    assert outcomes == {True, False}
