"""Lets pip build the package with CMake. It needs nothing from an index, which an isolated build
would else have to reach. Debian 12 has no scikit-build-core."""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"project\(Ostrovsky VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"ostrovsky-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: ostrovsky
Version: {VERSION}
Summary: HDG solver for long nonlinear waves under rotation
Requires-Python: >=3.10
""" + "".join(f"Requires-Dist: {name}\n"
              for name in ("matplotlib", "netCDF4", "numpy", "pandas", "scipy", "xarray"))
SOURCES = ("CMakeLists.txt", "CONTRIBUTING.md", "README.md", "pyproject.toml", "cmake", "doc",
           "include", "parameter_files", "python", "scripts", "source")


def cmake(*arguments: Any) -> None:
    if not shutil.which("cmake") or subprocess.run(["cmake", *map(str, arguments)]).returncode:
        sys.exit("The build failed. On Debian 12, scripts/setup python installs what it needs.")


def install_into(folder: Path) -> None:
    # Beside the sources, so that ccache knows the files of an earlier build.
    with tempfile.TemporaryDirectory(prefix="build-",
                                     dir=ROOT if os.access(ROOT, os.W_OK) else None) as build:
        cmake("-S", ROOT, "-B", build, "-DOSTROVSKY_TESTS=OFF",
              f"-DPython_EXECUTABLE={sys.executable}", "-DOSTROVSKY_PACKAGE_DIRECTORY=ostrovsky",
              *(["-GNinja"] if shutil.which("ninja") else []))
        cmake("--build", build, "--parallel", os.cpu_count() or 1, "--target", "ostrovsky_module")
        cmake("--install", build, "--prefix", folder, "--component", "python")
        library = f"libostrovsky.so.{VERSION.split('.')[0]}"
        shutil.copy(Path(build) / library, folder / "ostrovsky" / library)


def record_of(path: Path, folder: Path) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(path.read_bytes()).digest())
    return (f"{path.relative_to(folder)},sha256={digest.decode().rstrip('=')},"
            f"{path.stat().st_size}\n")


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: Any = None) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        install_into(folder)
        info = folder / f"{NAME}.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(METADATA)
        (info / "WHEEL").write_text(
            f"Wheel-Version: 1.0\nGenerator: ostrovsky\nRoot-Is-Purelib: false\nTag: {tag}\n")
        (info / "entry_points.txt").write_text(
            "[console_scripts]\nostrovsky-plot = ostrovsky.plotter.command:main\n")
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        (info / "RECORD").write_text("".join(record_of(path, folder) for path in files)
                                     + f"{info.name}/RECORD,,\n")
        name = f"{NAME}-{tag}.whl"
        with zipfile.ZipFile(Path(wheel_directory) / name, "w", zipfile.ZIP_DEFLATED,
                             strict_timestamps=False) as wheel:
            for path in [*files, info / "RECORD"]:
                wheel.write(path, path.relative_to(folder))
    return name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    with tarfile.open(Path(sdist_directory) / f"{NAME}.tar.gz", "w:gz") as archive, \
            tempfile.NamedTemporaryFile("w") as info:
        info.write(METADATA)
        info.flush()
        archive.add(info.name, f"{NAME}/PKG-INFO")
        for part in SOURCES:
            archive.add(ROOT / part, f"{NAME}/{part}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
    return f"{NAME}.tar.gz"
