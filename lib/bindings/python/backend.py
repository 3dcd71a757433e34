"""Builds the wheel and the sdist, as PEP 517 describes.

The wheel is the Python files and two products of the C library's own CMake build, so it takes no
packaging tool, and pip can build it with no index at hand. `-C build-dir=FOLDER` reuses a build.
"""

import base64
import hashlib
import io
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

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

Settings = dict[str, str] | None

HERE = Path(__file__).resolve().parent

# An sdist has the C project inside it. A checkout has it round this folder.
C_PROJECT = HERE / "c" if (HERE / "c").is_dir() else HERE.parents[2]
C_PARTS = ["CMakeLists.txt", "LICENSE", "include", "lib", "pkgconfig"]

VERSION = re.findall(r"project\(fatpart VERSION (\S+)", (C_PROJECT / "CMakeLists.txt").read_text())[
    0
]
STEM = f"fatpart-{VERSION}"

LIBRARY = {"win32": "libfatpart.dll", "darwin": "libfatpart.dylib"}.get(
    sys.platform, "libfatpart.so"
)
COMMAND = "fatpart.exe" if sys.platform == "win32" else "fatpart"


def _files(base: Path, parts: list[str], prefix: str) -> dict[str, bytes]:
    """The contents of the named files and folders, by their names in an archive."""
    paths = (path for part in parts for path in [base / part, *sorted((base / part).rglob("*"))])
    names = (path.relative_to(base) for path in paths if path.is_file())
    return {
        prefix + name.as_posix(): (base / name).read_bytes()
        for name in names
        if not {"bindings", "__pycache__"} & set(name.parts)
    }


def _metadata() -> bytes:
    project = tomllib.loads((HERE / "pyproject.toml").read_text())["project"]
    lines = [
        "Metadata-Version: 2.2",
        f"Name: {project['name']}",
        f"Version: {VERSION}",
        f"Summary: {project['description']}",
        f"Keywords: {','.join(project['keywords'])}",
        f"License: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
        "Description-Content-Type: text/markdown",
        *(f"Requires-Dist: {needed}" for needed in project["dependencies"]),
    ]
    for extra, needs in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines.extend(f'Requires-Dist: {needed}; extra == "{extra}"' for needed in needs)
    return "\n".join([*lines, "", Path(HERE, project["readme"]).read_text("utf-8")]).encode()


def _compile(build: Path) -> dict[str, bytes]:
    if not (build / "CMakeCache.txt").exists():
        options = ["-DBUILD_TESTING=OFF", "-DFATPART_INSTALL=OFF"]
        subprocess.run(["cmake", "-S", str(C_PROJECT), "-B", str(build), *options], check=True)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    targets = ["--target", "fatpart_shared", "fatpart_cli"]
    subprocess.run(["cmake", "--build", str(build), "--parallel", jobs, *targets], check=True)
    return {
        f"fatpart/{LIBRARY}": (build / LIBRARY).read_bytes(),
        f"{STEM}.data/scripts/{COMMAND}": (build / COMMAND).read_bytes(),
    }


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    return [] if shutil.which("cmake") else ["cmake>=3.16"]


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        binaries = _compile(Path((config_settings or {}).get("build-dir", scratch)))
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    wheel = f"Wheel-Version: 1.0\nGenerator: fatpart\nRoot-Is-Purelib: false\nTag: {tag}\n"
    info = f"{STEM}.dist-info/"
    files = _files(HERE / "src", ["fatpart"], "") | binaries | _files(C_PROJECT, ["LICENSE"], info)
    files |= {info + "METADATA": _metadata(), info + "WHEEL": wheel.encode()}
    records = "".join(_record(*file) for file in files.items()) + f"{info}RECORD,,\n"
    files[info + "RECORD"] = records.encode()

    name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if path in binaries else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    files = _files(HERE, ["pyproject.toml", "backend.py", "README.md", "src"], "")
    files |= _files(C_PROJECT, C_PARTS, "c/") | {"PKG-INFO": _metadata()}
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{STEM}/{path}")
            entry.size = len(content)
            entry.mtime = int((C_PROJECT / "CMakeLists.txt").stat().st_mtime)
            archive.addfile(entry, io.BytesIO(content))
    return name
