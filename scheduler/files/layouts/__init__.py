"""The columns that league websites take. Each layout is a TOML file in this folder."""

from pathlib import Path

FOLDER = Path(__file__).parent


def layout_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.toml"))
