import shutil
import socket
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import islice
from pathlib import Path

import psutil
import pytest
import yaml
from filelock import FileLock
from prometheus_client.parser import text_string_to_metric_families

from ringspell_service.http.refusals import response_to
from tests.conftest import run_in
from tests.serving import SENTENCE, eventually, serving

DOCUMENT = "All is well here. " * 150 + SENTENCE


def counted(server, **labels):
    samples = (
        each
        for family in text_string_to_metric_families(server.get("/metrics").text)
        for each in family.samples
    )
    return sum(
        each.value
        for each in samples
        if each.name == "ringspell_requests_total" and labels.items() <= each.labels.items()
    )


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_the_log_and_the_metrics_hold_no_user_text(server):
    server.check("My sekrit.")
    server.check("a", lang="sekrit")
    server.check("a", method="sekrit")
    server.get("/v2/check?language=en&text=sekrit")
    server.get("/api/neighbours?lang=en&word=sekrit")
    server.get("/sekrit")
    assert "GET /v2/check 200" in server.log()
    assert "sekrit" not in server.log() + server.get("/metrics").text


def test_a_fault_is_logged_without_its_message(caplog):
    assert response_to(KeyError("sekrit"), "/api/check").status_code == 500
    assert "KeyError" in caplog.text
    assert "sekrit" not in caplog.text


def test_workers_share_words_ontologies_and_metrics_and_stop_cleanly(home, tmp_path):
    text = "We flarble the zorblat."
    (tmp_path / "terms.tsv").write_text("word\trelation\trelated\nzorblat\tbroader\tdoctor\n")
    with serving(home, "--workers", 2) as server:
        eventually(lambda: server.log().count("Ready.") == 2)
        workers = server.children()

        def from_each_worker():
            for resting in workers:
                resting.suspend()
                try:
                    yield server.flagged(text)
                finally:
                    resting.resume()

        server.check()  # This ends the connection that was kept, so that the running worker gets the next.
        assert list(from_each_worker()) == [["flarble", "zorblat"]] * 2
        server.post("/api/words", json={"words": ["flarble"]}, headers={"Connection": "close"})
        assert run_in(home, "load", tmp_path / "terms.tsv", "--lang", "en").returncode == 0
        assert list(from_each_worker()) == [[], []]
        assert counted(server, route="/api/check", status="200") == 5
        server.process.terminate()
        assert server.process.wait() == 0
        assert all(map(is_gone, workers))
        assert "Traceback" not in server.log()


def test_documents_queue_apart_and_sigterm_lets_them_finish(served_home):
    with serving(served_home) as server, ThreadPoolExecutor(35) as pool:
        server.flagged(DOCUMENT)
        (side,) = server.children()
        side.suspend()
        try:
            asked = [pool.submit(server.check, DOCUMENT) for _ in range(35)]
            refused = [each.result() for each in islice(as_completed(asked), 3)]
            assert [(each.status_code, each.headers["retry-after"]) for each in refused] == [(503, "2")] * 3
            assert server.flagged() == ["medcine"]
            server.process.terminate()
        finally:
            side.resume()
        assert sorted(each.result().status_code for each in asked) == [200] * 32 + [503] * 3
        assert server.process.wait() == 0
        assert is_gone(side)


def test_a_side_process_that_died_is_replaced(server):
    server.flagged(DOCUMENT)
    for side in server.children():
        side.kill()
        eventually(lambda side=side: is_gone(side))
    assert eventually(lambda: server.check(DOCUMENT).status_code == 200, seconds=60)


def test_a_pack_being_built_holds_up_neither_others_nor_the_stop(home):
    (home / "building").mkdir()
    with FileLock(home / "building" / "ru.lock"), ThreadPoolExecutor() as pool, serving(home) as server:
        waiting = pool.submit(server.check, "слово", lang="ru")
        eventually(lambda: "Waiting for another process" in server.log())
        (builder,) = server.children()
        assert (server.flagged(), server.status("/readyz")) == (["medcine"], 200)
        server.process.terminate()
        assert (server.process.wait(), waiting.result().status_code) == (0, 503)
        assert is_gone(builder)


def test_a_taken_port_is_a_plain_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run_in(tmp_path, "serve", "--port", taken.getsockname()[1])
    assert (result.returncode, result.stderr[:20]) == (2, "error: can't listen ")


def test_a_store_that_accepts_and_never_answers_gives_503(home):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        uri = f"bolt://127.0.0.1:{silent.getsockname()[1]}"
        with serving(home, "--neo4j", uri, until="/healthz") as server:
            assert (server.check().status_code, server.status("/readyz")) == (503, 503)


@pytest.fixture
def two_servers(neo4j_settings, neo4j_server, tmp_path):
    """Servers with homes of their own, each with the same small pack."""
    homes, env = [tmp_path / "first", tmp_path / "second"], neo4j_server.environment
    (tmp_path / "words.txt").write_text("\n".join(["the", "doctor", "prescribed", "a", "medicine", "we"]))
    built = run_in(homes[0], "pack", "build", "tiny", "--words", tmp_path / "words.txt", env=env)
    assert built.returncode == 0, built.stderr
    shutil.copytree(homes[0] / "packs", homes[1] / "packs")
    with serving(homes[0], env=env) as first, serving(homes[1], env=env) as second:
        yield first, second


def test_two_servers_share_a_neo4j_and_outlive_its_stop(two_servers, neo4j_server, tmp_path):
    first, second = two_servers
    text = "we flarble the zorblat"
    assert second.flagged(text, lang="tiny") == ["flarble", "zorblat"]
    first.post("/api/words", json={"words": ["flarble"], "lang": "tiny"})
    (tmp_path / "terms.tsv").write_text("word\trelation\trelated\nzorblat\tbroader\tdoctor\n")
    run_in(tmp_path / "first", "load", tmp_path / "terms.tsv", "--lang", "tiny", env=neo4j_server.environment)
    assert second.flagged(text, lang="tiny") == []

    with neo4j_server.stopped():
        for answer in (first.check(lang="tiny"), first.get("/api/words"), second.get("/readyz")):
            assert (answer.status_code, answer.headers["retry-after"]) == (503, "2")
        assert first.status("/healthz") == 200

    for server in two_servers:
        eventually(lambda server=server: server.status("/readyz") == 200)
        assert server.flagged(f"{text} medcine", lang="tiny") == ["medcine"]
        assert neo4j_server.password not in server.log()


def test_compose_serves_on_loopback_beside_the_database():
    services = yaml.safe_load((Path(__file__).parents[3] / "docker-compose.yml").read_text())["services"]
    assert services["ringspell"]["ports"] == ["127.0.0.1:8081:8081"]
    assert services["ringspell"]["environment"]["NEO4J_URI"] == "bolt://neo4j:7687"
