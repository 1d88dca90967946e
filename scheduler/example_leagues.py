"""The example leagues that come with matchday."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def example_leagues() -> dict[str, Path]:
    """By name, such as "pub-league". An installed copy has them inside it, a checkout beside it."""
    installed = _PACKAGE / "examples"
    folder = installed if installed.is_dir() else _PACKAGE.parent / "leagues"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}
