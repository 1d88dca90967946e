"""Which files may be written again without losing what somebody else has put in them."""

from pathlib import Path

from scheduler.files.disk import fingerprint, real


class Fingerprints(dict[Path, str]):
    """By real path: the contents of each file when it was last read or written from here."""

    def note(self, path: Path) -> None:
        self[real(path)] = fingerprint(path)

    def knows(self, path: Path) -> bool:
        return bool(self.get(real(path)))

    def would_overwrite(self, path: Path) -> bool:
        """Whether the file holds anything that has not been seen from here."""
        return fingerprint(path) not in ("", self.get(real(path)))

    def has_changed(self, path: Path) -> bool:
        """Unlike `would_overwrite`, it is false for a file that was never noted."""
        return real(path) in self and self.would_overwrite(path)
