"""Whether the machine can compile the kernel, and compiling it with Zig if not."""

import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

KERNELS = {"_kernel": "satcore/kernel", "_annealers": "scheduler/kernel"}
"""Each extension, with the folder that has its sources and that it is installed in."""
ZIG = "ziglang>=0.17,<0.18"
_FETCHED_ZIG = Path("build/zig-package")
_PROBE = "#include <span>\n#include <bit>\nint main() { return std::popcount(0U); }\n"
_VISUAL_STUDIO_FINDER = r"Microsoft Visual Studio\Installer\vswhere.exe"
_OLDEST_MACOS = "13.3"


@cache
def has_compiler() -> bool:
    """Whether there is one worth trying. MATCHDAY_COMPILER=zig says to pass over it."""
    if os.environ.get("MATCHDAY_COMPILER") == "zig":
        return False
    if sys.platform == "win32":
        return _has_visual_cpp()
    # Merely running `c++` on a Mac without its developer tools opens a dialog.
    if sys.platform == "darwin" and not _succeeds(["xcode-select", "--print-path"]):
        return False
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe.cpp")
        probe.write_text(_PROBE)
        compiler = shlex.split(os.environ.get("CXX") or "c++")
        return _succeeds([*compiler, "-std=c++20", "-fsyntax-only", str(probe)])


def _has_visual_cpp() -> bool:
    finder = Path(os.environ.get("PROGRAMFILES(X86)", ""), _VISUAL_STUDIO_FINDER)
    if not finder.is_file():
        return False
    wanted = ["-version", "17", "-requires", "Microsoft.VisualStudio.Component.VC.Tools.x86.x64"]
    query = [str(finder), "-products", "*", *wanted, "-property", "installationPath"]
    return bool(subprocess.run(query, capture_output=True, check=False).stdout.strip())


def _succeeds(command: list[str], env: dict[str, str] | None = None) -> bool:
    try:
        return subprocess.run(command, capture_output=True, check=False, env=env).returncode == 0
    except OSError:
        return False


def fetch_zig() -> None:
    """For a build that has already begun, when it is too late to ask the installer for it."""
    wanted = ["install", "--upgrade", "--target", str(_FETCHED_ZIG), ZIG]
    installers = (
        [sys.executable, "-m", "pip", *wanted],
        [os.environ.get("UV", "uv"), "pip", *wanted, "--python", sys.executable],
    )
    # pip isolates a build through PYTHONPATH, which would hide pip itself.
    outside = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if not any(_succeeds(installer, outside) for installer in installers):
        raise SystemExit("Zig could not be fetched. Install again with MATCHDAY_COMPILER=zig set.")
    paths = (str(_FETCHED_ZIG.resolve()), os.environ.get("PYTHONPATH"))
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))


def compile_with_zig(
    name: str, library: Path, headers: Path | None = None, target: Sequence[str] | None = None
) -> None:
    """By default for the Python that is running. `library` is left alone in its folder."""
    import nanobind

    headers = headers or Path(sysconfig.get_path("include"))
    if not (headers / "Python.h").is_file():
        raise SystemExit(
            "This Python has no C headers. Install them (on Debian and Ubuntu: python3-dev),"
            " or use `uv tool install --managed-python`, whose Python has them."
        )
    binder = Path(nanobind.include_dir()).parent
    kernel = Path(KERNELS[name])
    includes = [
        kernel,
        KERNELS["_kernel"],
        headers,
        binder / "include",
        binder / "ext/robin_map/include",
    ]
    with tempfile.TemporaryDirectory() as folder:
        sources = [*_units(kernel, Path(folder)), binder / "src/nb_combined.cpp"]
        built = Path(folder, library.name)
        subprocess.run(
            [
                *(sys.executable, "-m", "ziglang", "c++", "-shared", "-std=c++20", "-w", "-s"),
                *("-O3", "-DNDEBUG", "-fPIC", "-fvisibility=hidden", "-fno-strict-aliasing"),
                *(target or _platform_flags()),
                *(f"-I{include}" for include in includes),
                *map(str, sources),
                *("-o", str(built)),
            ],
            check=True,
        )
        shutil.rmtree(library.parent, ignore_errors=True)
        library.parent.mkdir(parents=True)
        shutil.copy(built, library)


def _units(kernel: Path, folder: Path) -> Iterator[Path]:
    """Each folder of the kernel is compiled as one, so that its headers are parsed once."""
    for part in sorted({source.parent for source in kernel.glob("*/*.cpp")}):
        names = (source.relative_to(kernel).as_posix() for source in sorted(part.glob("*.cpp")))
        unit = folder / f"{part.name}.cpp"
        unit.write_text("".join(f'#include "{name}"\n' for name in names))
        yield unit


def windows_flags(python: Path, version: str, machine: str = "x86_64") -> list[str]:
    library = python / "libs" / f"python{version.replace('.', '')}.lib"
    return ["-target", f"{machine}-windows-gnu", str(library)]


def _platform_flags() -> list[str]:
    """A named target keeps Zig from using instructions that only this processor has."""
    if sys.platform == "win32":
        machine = "aarch64" if "arm64" in sysconfig.get_platform() else "x86_64"
        return windows_flags(Path(sys.base_prefix), sysconfig.get_python_version(), machine)
    machine = platform.machine().replace("arm64", "aarch64")
    if sys.platform == "darwin":
        return ["-target", f"{machine}-macos.{_OLDEST_MACOS}", "-undefined", "dynamic_lookup"]
    library = "gnu" if platform.libc_ver()[0] == "glibc" else "musl"
    return ["-target", f"{machine}-linux-{library}"]
