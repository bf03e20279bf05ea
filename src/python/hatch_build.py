"""Puts the jars, a small Java runtime and its start-up cache in the wheel. It needs the whole checkout."""

import os
import platform
import runpy
import shutil
import subprocess
import sysconfig
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MODULES = "java.base,java.logging,java.xml,jdk.incubator.vector,jdk.jfr,jdk.management,jdk.unsupported"
MACHINES = {"x86_64": {"x86_64", "amd64"}, "aarch64": {"aarch64", "arm64"}, "arm64": {"aarch64", "arm64"}}
SYSTEMS = {"Linux": {"linux"}, "Darwin": {"darwin", "mac"}}


def is_foreign(entry: str) -> bool:
    """Whether an entry of a jar is a native library for another kind of machine."""
    folders = set(entry.lower().split("/"))
    own = folders & MACHINES.get(platform.machine(), folders) and folders & SYSTEMS.get(platform.system(), folders)
    return entry.endswith((".so", ".dll", ".dylib", ".jnilib")) and not own


def copy_jar(jar: Path, folder: Path) -> None:
    """The copy is not compressed, since the wheel packs its classes tighter together than each packs alone."""
    with zipfile.ZipFile(jar) as old, zipfile.ZipFile(folder / jar.name, "w") as new:
        for entry in old.infolist():
            if not is_foreign(entry.filename):
                new.writestr(entry, old.read(entry), zipfile.ZIP_STORED)


class RuntimeHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parents[1]
        if not (checkout / "pom.xml").is_file():
            raise RuntimeError("the wheel is built in a checkout of the whole project, with a JDK 25 and Maven")
        self.staged = Path(tempfile.mkdtemp(prefix="hyperhull"))
        subprocess.run(
            [checkout / "bin/hyperhull", "--version"], check=True, env=os.environ | {"HYPERHULL_CACHE": "off"}
        )
        (self.staged / "lib").mkdir()
        for jar in (checkout / "target/launcher/lib").glob("*.jar"):
            copy_jar(jar, self.staged / "lib")
        link = 'source bin/find-jdk.sh && find_jdk jlink && exec "$java_home/bin/jlink" "$@"'
        trimmed = ["--strip-java-debug-attributes", "--no-header-files", "--no-man-pages"]
        subprocess.run(
            ["bash", "-c", link, "jlink", "--add-modules", MODULES, *trimmed, "--output", str(self.staged / "java")],
            check=True,
            cwd=checkout,
        )
        self.train()
        for file in sorted(path for path in self.staged.rglob("*") if path.is_file()):
            # The runtime's licences are links to one file, which a wheel holds only under one name.
            if file.is_symlink():
                text = file.read_bytes()
                file.unlink()
                file.write_bytes(text)
        build_data["force_include"] = {str(part): f"hyperhull_runtime/{part.name}" for part in self.staged.iterdir()}
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def train(self) -> None:
        runtime = runpy.run_path(str(Path(self.root) / "hyperhull_runtime/__init__.py"))
        command = runtime["java"](self.staged, [])
        training = [f"-XX:AOTCacheOutput={self.staged / runtime['CACHE']}", "dev.hyperhull.bridge.HelperTraining"]
        done = subprocess.run([*command, *training], env=runtime["environment"](), capture_output=True, check=False)
        if done.returncode != 0:
            raise RuntimeError("recording the start-up cache failed:\n" + done.stderr.decode(errors="replace")[-2000:])

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.staged)
