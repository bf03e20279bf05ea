"""The Java runtime and the jars that the wheel holds, and the command `hyperhull`. It does not load NumPy."""

import os
import re
import sys

CACHE = "start.aot"
KERNELS = ("ScalarKernel", "VectorKernel", "VectorGram", "WarmingKernel")
HOME = os.path.dirname(os.path.abspath(__file__))


def own_options() -> list[str]:
    return os.environ.get("HYPERHULL_OPTS", "").split()


def environment() -> dict[str, str]:
    """The environment without the options for other Java programs, which may clash with ours."""
    others = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    return {name: value for name, value in os.environ.items() if name not in others}


def java(home: str | os.PathLike[str], own: list[str]) -> list[str]:
    """The command that starts the JVM, up to its main class. `bin/hyperhull` says why it has these options."""
    jars = sorted(os.listdir(f"{home}/lib"), key=lambda name: (not name.startswith("hyperhull"), name))
    theirs = " ".join(own)
    options = {
        "--enable-native-access=ALL-UNNAMED": True,
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED": True,
        "-Dhyperhull.lateVectors=true": True,
        "-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching": True,
        "-XX:-UsePerfData -XX:+DisplayVMOutputToStderr -XX:+ErrorFileToStderr -Xlog:disable": True,
        "-XX:FreqInlineSize=60 -XX:InlineSmallCode=800 -XX:Tier3BackEdgeThreshold=4000 -XX:CompileCommand=quiet": True,
        **{f"-XX:CompileCommand=dontinline,dev.hyperhull.numeric.kernel.{name}::*": True for name in KERNELS},
        "-XX:MaxRAMPercentage=70": True,
        "-XX:InitialRAMPercentage=4": "-Xm" not in theirs,
        "-XX:+UseSerialGC": not re.search(r"\+Use\w*GC", theirs),
        "-XX:+UseTransparentHugePages": sys.platform == "linux",
    }
    cache = f"{home}/{CACHE}"
    return [
        f"{home}/java/bin/java",
        *(word for words, wanted in options.items() if wanted for word in words.split()),
        *([f"-XX:AOTCache={cache}"] if os.path.exists(cache) and "-XX:" not in theirs else []),
        *([f"-Djava.io.tmpdir={os.environ['TMPDIR']}"] if os.environ.get("TMPDIR") else []),
        *("-cp", os.pathsep.join(f"{home}/lib/{jar}" for jar in jars)),
        *own,
    ]


def main() -> None:
    command = java(HOME, own_options())
    # The system's messages tell a closed pipe from a full disk, and file names need a locale that holds them.
    variables = environment() | {"LANGUAGE": "en"}
    if sys.platform == "linux" and sys.getfilesystemencoding() in ("utf-8", "ascii"):
        variables["LC_ALL"] = "C.UTF-8"
    if sys.argv[1:2] not in (["bench"], ["latency"], ["tune"]):
        command += ["-XX:Tier2InvokeNotifyFreqLog=16", "-XX:Tier2BackedgeNotifyFreqLog=20"]
    terminal = f"-Dhyperhull.terminal={os.isatty(2)}"
    os.execve(command[0], [*command, terminal, "dev.hyperhull.cli.Main", *sys.argv[1:]], variables)
