"""The build backend: scikit-build-core, with Zig's compiler where the machine's own fails.

Zig comes as a Python package, and is downloaded only when it is needed.
"""

import os
import shutil
import sys
import sysconfig
from collections.abc import Callable
from pathlib import Path
from typing import Any

from compilers import KERNELS, ZIG, compile_with_zig, fetch_zig, has_compiler
from scikit_build_core import build

_KERNEL_FOLDER = "build/zig-kernel"
_WITHOUT_CMAKE = {"wheel.cmake": "false", "wheel.platlib": "true"}

Settings = dict[str, Any] | None

build_sdist = build.build_sdist
get_requires_for_build_sdist = build.get_requires_for_build_sdist


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Settings = None
) -> str:
    settings = config_settings if has_compiler() else {**(config_settings or {}), **_WITHOUT_CMAKE}
    return build.prepare_metadata_for_build_wheel(metadata_directory, settings)


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    return build.get_requires_for_build_wheel(config_settings) if has_compiler() else [ZIG]


def get_requires_for_build_editable(config_settings: Settings = None) -> list[str]:
    return build.get_requires_for_build_editable(config_settings) if has_compiler() else [ZIG]


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    return _build(build.build_wheel, wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    return _build(build.build_editable, wheel_directory, config_settings, metadata_directory)


def _build(
    hook: Callable[[str, Settings, str | None], str],
    folder: str,
    settings: Settings,
    metadata: str | None,
) -> str:
    if has_compiler():
        try:
            return hook(folder, settings, metadata)
        except (Exception, SystemExit) as error:  # scikit-build-core exits when CMake fails
            if os.environ.get("MATCHDAY_COMPILER") == "system":
                raise
            print(f"The machine's compiler failed ({error}). Trying Zig's.", file=sys.stderr)
        fetch_zig()
        metadata = None  # it describes the wheel that CMake would have made
    kept = {}
    for name, destination in KERNELS.items():
        library = Path(_KERNEL_FOLDER, name, name + sysconfig.get_config_var("EXT_SUFFIX"))
        if cross_compiled := os.environ.get("MATCHDAY_KERNEL"):
            library.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(Path(cross_compiled, name, f"{name}.pyd"), library)
        else:
            print(f"Zig builds {name}. It takes minutes.", file=sys.stderr)
            compile_with_zig(name, library)
        kept[f"wheel.force-include.{_KERNEL_FOLDER}/{name}"] = destination
    # A setting given here replaces the whole table in pyproject.toml.
    kept["wheel.force-include.leagues"] = "scheduler/examples"
    return hook(folder, {**(settings or {}), **_WITHOUT_CMAKE, **kept}, metadata)
