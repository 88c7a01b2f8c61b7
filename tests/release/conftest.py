"""What the first release stored, put back where a user would have it."""

import json
import tarfile
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parent / "format-1"


@pytest.fixture
def old_home(tmp_path):
    with tarfile.open(SAMPLES / "home.tar.xz") as archive:
        archive.extractall(tmp_path / "home", filter="data")
    return tmp_path / "home"


@pytest.fixture
def old_neo4j(neo4j_settings, neo4j_server):
    dump = json.loads((SAMPLES / "neo4j.json").read_text("utf-8"))
    for kind, listing in (("CONSTRAINT", "CONSTRAINTS"), ("INDEX", "RANGE INDEXES")):
        for (name,) in neo4j_server.run(f"SHOW {listing} YIELD name"):
            neo4j_server.run(f"DROP {kind} `{name}`")
    for (statement,) in dump["schema"] + dump["indexes"]:
        neo4j_server.run(statement)
    ids = {
        old: neo4j_server.run(f"CREATE (n:{':'.join(labels)} $given) RETURN elementId(n)", given=given)[0][0]
        for old, labels, given in dump["nodes"]
    }
    for start, kind, end, given in dump["links"]:
        query = (
            f"MATCH (a), (b) WHERE elementId(a) = $a AND elementId(b) = $b CREATE (a)-[:{kind} $given]->(b)"
        )
        neo4j_server.run(query, a=ids[start], b=ids[end], given=given)
    return neo4j_server
