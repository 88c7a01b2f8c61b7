import json
import os
import socket
import stat
from contextlib import closing
from pathlib import Path

import psutil
import pytest
import yaml
from click.testing import CliRunner

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_cypher.errors import StoreError
from ringspell_cypher.server.files import ServerFiles
from ringspell_cypher.server.java import NEO4J_VERSION
from ringspell_cypher.server.local import LocalServer
from ringspell_service.cli.neo4j import neo4j


@pytest.fixture
def home(neo4j_server):
    return neo4j_server.home or pytest.skip("The tests' Neo4j runs in Docker.")


def command(home, *arguments):
    return CliRunner(env={"RINGSPELL_HOME": str(home)}).invoke(neo4j, arguments, catch_exceptions=False)


def recorded(home, **state):
    files = ServerFiles(home)
    files.folder.mkdir()
    files.record.write_text(json.dumps({"format": 1} | state))
    files.password.write_text("generated")
    return files


def test_status_names_a_password_file_that_only_its_owner_reads(home, neo4j_server):
    status = json.loads(command(home, "status", "--format", "json").stdout)
    file = Path(status.pop("password_file"))
    assert status == {"running": True, "uri": neo4j_server.uri, "username": "neo4j"}
    assert (stat.S_IMODE(file.stat().st_mode), file.read_text()) == (0o600, neo4j_server.password)


def test_it_listens_on_loopback_only_and_shows_no_password(home, neo4j_server):
    files = ServerFiles(home)
    process = psutil.Process(files.state()["pid"])
    listening = [each.laddr for each in process.net_connections() if each.status == psutil.CONN_LISTEN]
    assert [(ip.removeprefix("::ffff:"), port) for ip, port in listening] == [("127.0.0.1", files.port())]
    assert neo4j_server.password not in " ".join(process.cmdline()) + files.log.read_text()


def test_starting_again_prints_the_same_uri(home, neo4j_server):
    assert command(home, "start").stdout == f"{neo4j_server.uri}\n"
    with pytest.raises(StoreError, match="already runs"):
        command(home, "start", "--port", "1")


def test_the_password_is_found_by_itself(home, neo4j_server):
    with closing(open_store(Settings(home=home, neo4j=neo4j_server.uri))) as store:
        assert store.sources("xx") == []


def test_the_password_goes_to_no_other_server(tmp_path):
    files = recorded(tmp_path, port=7000, pid=0)
    assert files.password_for("neo4j://localhost:7000") == "generated"
    assert files.password_for("bolt://localhost:7001") is files.password_for("bolt://a.invalid:7000") is None


def test_before_the_first_start_nothing_runs(tmp_path):
    assert json.loads(command(tmp_path, "status", "--format", "json").stdout)["running"] is False
    assert command(tmp_path, "stop").stderr == "Neo4j is not running.\n"
    assert list(tmp_path.iterdir()) == []


def test_another_program_with_the_old_process_id_is_left_alone(tmp_path):
    recorded(tmp_path, port=7000, pid=os.getpid())
    assert LocalServer(tmp_path).stop() is False


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy, pytest.raises(StoreError, match="--port"):
        LocalServer(tmp_path).start(busy.getsockname()[1])


def test_missing_java_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with pytest.raises(StoreError, match="needs Java 17"):
        LocalServer(tmp_path).start(port)


def test_compose_pins_the_same_version_on_loopback():
    service = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())["services"][
        "neo4j"
    ]
    assert service["image"] == f"neo4j:{NEO4J_VERSION}-community"
    assert [port.split(":")[0] for port in service["ports"]] == ["127.0.0.1"] * 2
    assert service["environment"]["NEO4J_AUTH"].startswith("neo4j/${NEO4J_PASSWORD:?")
