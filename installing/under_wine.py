"""Builds the Windows wheel, and tests it under Wine.

Zig for Windows cannot keep its cache under Wine 8, so Zig for Linux compiles the kernel, with the
same flags. The rest of the build runs under Wine, as it would for a user with no compiler.
Needs `wine` and `micromamba`. Everything goes into build/windows. Arguments go to pytest.
"""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from compilers import KERNELS, ZIG, compile_with_zig, windows_flags

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build" / "windows"
PYTHON, WHEELS, DIST = WORK / "python", WORK / "wheels", WORK / "dist"
COMPILED = WORK / "kernel"
VERSION = "3.12"
TESTS = [
    "tests/files",
    "tests/app/test_keeping_work.py",
    "tests/test_promises.py",
    "tests/test_consoles.py",
]
# pip on this side would not know that pytest needs colorama there.
TEST_TOOLS = ["pytest", "hypothesis", "colorama"]


def run(*command: object, folder: Path = ROOT) -> None:
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    environment |= {"WINEPREFIX": str(WORK / "prefix"), "WINEDEBUG": "-all"}
    environment["MATCHDAY_KERNEL"] = f"Z:{COMPILED}"
    # Python under Wine cannot use this process's own streams unless they are pipes.
    with subprocess.Popen(
        list(map(str, command)),
        cwd=folder,
        env=environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdout
        for line in process.stdout:
            print(line.decode(errors="replace").rstrip(), flush=True)
    if process.returncode:
        raise SystemExit(f"Failed: {' '.join(map(str, command))}")


def windows_python(*arguments: object, folder: Path = ROOT) -> None:
    run("wine", PYTHON / "python.exe", *arguments, folder=folder)


def windows_pip(*arguments: object) -> None:
    windows_python(
        "-m", "pip", "--isolated", *arguments, "--no-index", "--find-links", "wheels", folder=WORK
    )


def set_up() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    needed = [*project["build-system"]["requires"], *project["project"]["dependencies"]]
    for_windows = ["--platform", "win_amd64", "--python-version", VERSION, "--only-binary", ":all:"]
    pip = [sys.executable, "-m", "pip", "--quiet"]
    run(*pip, "download", *for_windows, "--dest", WHEELS, *needed, ZIG, *TEST_TOOLS)
    if PYTHON.is_dir():
        return
    channel = ["--platform", "win-64", "--channel", "conda-forge"]
    run(
        "micromamba",
        "create",
        "--quiet",
        "--yes",
        "--prefix",
        PYTHON,
        *channel,
        f"python={VERSION}",
    )
    # Packages with no platform of their own land where Linux has them, and Wine ignores case.
    shutil.rmtree(PYTHON / "lib", ignore_errors=True)
    # Asking Wine 8 about the system through WMI crashes it, and `platform` manages without.
    (PYTHON / "DLLs" / "_wmi.pyd").unlink()
    run("wine", "winecfg", "-v", "win10")
    run(*pip, "install", "--target", PYTHON / "Lib" / "site-packages", "--upgrade", "pip")
    # Wine 8 lacks CopyFile2, and `shutil` copies by hand where Python does too.
    without = "import _winapi; vars(_winapi).pop('CopyFile2', None)\n"
    (PYTHON / "Lib/site-packages/wine.pth").write_text(without)
    run(*pip, "install", "--target", WORK / "zig", ZIG)
    run(
        *(WORK / "zig/ziglang/zig", "cc", "-target", "x86_64-windows-gnu", "-shared", "-ladvapi32"),
        *(ROOT / "installing/process_prng.c", "-o", PYTHON / "bcryptprimitives.dll"),
    )


def build_and_install() -> None:
    os.environ["PYTHONPATH"] = str(WORK / "zig")
    for name in KERNELS:
        library = COMPILED / name / f"{name}.pyd"
        compile_with_zig(name, library, PYTHON / "include", windows_flags(PYTHON, VERSION))
    shutil.rmtree(DIST, ignore_errors=True)
    run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", DIST)
    (source,) = DIST.glob("*.tar.gz")
    windows_pip("wheel", "--no-deps", "--wheel-dir", "dist", source.relative_to(WORK))
    (wheel,) = (path.relative_to(WORK) for path in DIST.glob("*.whl"))
    windows_pip("install", "--quiet", "--force-reinstall", "--no-deps", wheel)
    windows_pip("install", "--quiet", wheel, *TEST_TOOLS)


def test(arguments: list[str]) -> None:
    """In a copy without the packages, so that it is the wheel that runs."""
    trial = WORK / "trial"
    shutil.rmtree(trial, ignore_errors=True)
    for name in ("tests", "leagues", "exports", "docs"):
        shutil.copytree(ROOT / name, trial / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", trial)
    for command in (
        "solve leagues/professional.toml --time-limit 10 -o season.xlsx",
        "repair leagues/professional.toml season.xlsx --lost 5 --time-limit 20 -o repaired.xlsx",
        "check leagues/professional.toml repaired.xlsx",
    ):
        run("wine", PYTHON / "Scripts" / "matchday.exe", *command.split(), folder=trial)
    windows_python("-m", "pytest", "-q", "-rs", *(arguments or TESTS), folder=trial)


if __name__ == "__main__":
    set_up()
    build_and_install()
    test(sys.argv[1:])
