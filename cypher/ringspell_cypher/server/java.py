"""Find Java, and fetch Neo4j's jars with Maven."""

import os
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from ringspell_cypher.disk import written_aside
from ringspell_cypher.errors import StoreError

NEO4J_VERSION = "5.26.30"
_OLDEST_JAVA = 17
_COPY_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
_OTHER_WAY = "or run Neo4j with `docker compose up` instead."


class MissingToolError(StoreError):
    """Java or Maven is not installed."""


def find_java() -> str:
    """Return a Java that can run Neo4j: the one in JAVA_HOME, or else on the PATH."""
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=Path(home, "bin"))) or shutil.which("java")
    banner = subprocess.run([java, "-version"], capture_output=True, text=True).stderr if java else ""
    version = re.search(r'version "(\d+)', banner)
    if not java or not version or int(version[1]) < _OLDEST_JAVA:
        raise MissingToolError(f"a local Neo4j needs Java {_OLDEST_JAVA} or later. Install it, {_OTHER_WAY}")
    return java


def fetch_jars(folder: Path, announce: Callable[[str], None]) -> Path:
    """Return the folder of jars under `folder`, filling it first if need be."""
    jars = folder / f"lib-{NEO4J_VERSION}"
    if jars.is_dir():
        return jars
    maven = shutil.which("mvn")
    if not maven:
        raise MissingToolError(f"fetching Neo4j needs Maven (mvn). Install it, {_OTHER_WAY}")
    announce(f"Fetching Neo4j Community {NEO4J_VERSION} (GPL v3, 123 MB) with Maven.")
    log = folder / "maven.log"
    shutil.copyfile(Path(__file__).with_name("pom.xml"), folder / "pom.xml")
    with written_aside(jars) as draft, log.open("wb") as output:
        options = [f"-Dneo4j.version={NEO4J_VERSION}", f"-DoutputDirectory={draft.relative_to(folder)}"]
        command = [maven, "--batch-mode", *options, "-DincludeScope=runtime", _COPY_JARS]
        fetched = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        if fetched.returncode:
            raise StoreError(f"Maven could not fetch Neo4j. Check the network and its settings; see {log}.")
    return jars
