"""The build backend's choice of compiler. docs/installing.md lists the real installs."""

import importlib
from pathlib import Path

import pytest


def test_zig_takes_over_when_a_compiler_passes_the_probe_and_fails_the_build(monkeypatch):
    pytest.importorskip("scikit_build_core", reason="needs the dev extra")
    monkeypatch.syspath_prepend(Path(__file__).parent.parent / "installing")
    monkeypatch.delenv("MATCHDAY_COMPILER", raising=False)
    monkeypatch.delenv("MATCHDAY_KERNEL", raising=False)
    backend, steps = importlib.import_module("backend"), []
    monkeypatch.setattr(backend, "has_compiler", lambda: True)
    monkeypatch.setattr(backend, "fetch_zig", lambda: steps.append("fetch"))
    monkeypatch.setattr(backend, "compile_with_zig", lambda name, library: steps.append(name))

    def build_wheel(folder, settings, metadata):
        if (settings or {}).get("wheel.cmake") != "false":
            raise SystemExit(1)
        return "matchday.whl"

    monkeypatch.setattr(backend.build, "build_wheel", build_wheel)
    assert backend.build_wheel("dist") == "matchday.whl"
    assert steps == ["fetch", "_kernel", "_annealers"]
