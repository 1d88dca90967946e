"""What the user has said of a file's columns, kept for later files with the same headings."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from scheduler import InputError
from scheduler.files import ReadOptions, View, write_bytes

_MOST = 200


def with_remembered(options: ReadOptions) -> ReadOptions:
    return replace(options, remembered=_stored())


def remember(view: View, columns: Mapping[str, str] | None) -> None:
    """No columns forget the answer. It is only a convenience, so a failure is passed over."""
    answers = {key: own for key, own in _stored().items() if key != view.signature}
    if columns and view.signature:
        answers[view.signature] = dict(columns)
    with suppress(OSError, InputError):
        _file().parent.mkdir(parents=True, exist_ok=True)
        write_bytes(_file(), json.dumps(dict(list(answers.items())[-_MOST:])).encode())


def _file() -> Path:
    import platformdirs  # Most commands read no list, and start sooner without it.

    return platformdirs.user_state_path("matchday") / "columns.json"


def _stored() -> dict[str, dict[str, str]]:
    with suppress(OSError, ValueError, AttributeError):
        answers = json.loads(_file().read_bytes())
        return {key: {n: str(c) for n, c in own.items()} for key, own in answers.items()}
    return {}
