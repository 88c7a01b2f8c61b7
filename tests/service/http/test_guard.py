import socket

import language_tool_python
import pytest

from ringspell.errors import InputError
from ringspell_service.http.launch import origin_named
from tests.conftest import run_in
from tests.serving import SENTENCE, serving

JSON = {"Content-Type": "application/json"}
TOKEN = "a-test-token"


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:1", 200),
        ("[::1]:80", 200),
        ("LOCALHOST", 200),
        ("evil.test", 400),
        ("127.0.0.1.evil.test", 400),
    ],
)
def test_on_loopback_the_host_must_be_loopback(server, host, status):
    assert server.get("/api/words", headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://evil.test"},
        {"Origin": "null"},
        {"Origin": "http://shop.example"},
        {"Origin": "https://shop.example.evil.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "moz-extension://abc"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_origin_cannot_write(server, headers):
    for method in ("POST", "DELETE", "OPTIONS"):
        answer = server.request(method, "/api/words", json={"words": ["plonkish"]}, headers=headers)
        assert answer.status_code == 403
        assert "access-control-allow-origin" not in answer.headers
    assert server.get("/api/words").json() == {"words": []}


def test_the_pages_own_origin_and_links_to_the_page_pass(server):
    own = {"Origin": f"http://127.0.0.1:{server.port}"}
    assert server.post("/api/check", json={"text": "a"}, headers=own).status_code == 200
    assert server.get("/", headers={"Sec-Fetch-Site": "cross-site"}).status_code == 200


def test_a_browser_extension_may_read_a_check(server):
    origin = "chrome-extension://abc"
    answer = server.post("/v2/check", data={"language": "en", "text": "a"}, headers={"Origin": origin})
    assert (answer.status_code, answer.headers["access-control-allow-origin"]) == (200, origin)


@pytest.mark.parametrize("origin", ["https://shop.example", "app://obsidian.md"])
def test_a_listed_origin_may_call_and_read_errors_too(server, origin):
    asking = {"Origin": origin, "Sec-Fetch-Site": "cross-site"}
    before = server.options("/api/check", headers=asking | {"Access-Control-Request-Method": "POST"})
    assert "Authorization, Content-Type" in before.headers["access-control-allow-headers"]
    answers = [before, *(server.post("/api/check", json={"text": text}, headers=asking) for text in ("a", 1))]
    assert [each.status_code for each in answers] == [204, 200, 422]
    assert {each.headers["access-control-allow-origin"] for each in answers} == {origin}


@pytest.mark.parametrize(
    "given", ["*", "null", "shop.example", "https://*.example", "https://shop.example/a"]
)
def test_only_an_exact_origin_can_be_listed(given):
    with pytest.raises(InputError, match="not an origin"):
        origin_named(given)


def test_too_much_text_is_413(server):
    assert server.check("a" * 1_000_001).status_code == 413
    assert server.post("/api/explain", json={"text": "a" * 20_001}).status_code == 413


def test_a_chunked_body_is_counted(server):
    chunks = (b" " * (1 << 20) for _ in range(9))
    assert server.post("/api/check", content=chunks, headers=JSON).status_code == 413


def test_a_huge_body_is_refused_before_it_is_sent(server):
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        connection.sendall(
            b"POST /api/check HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999999999\r\n\r\n"
        )
        assert connection.recv(100).startswith(b"HTTP/1.1 413")


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b'{"text": ',
        b'{"text": 1}',
        b'{"text": "\xff"}',
        b'{"text": "a \\ud83d"}',
        b'{"text": "a", "\\ud83d": 1}',
        b'{"text": "a", "lang": "../en"}',
        b'{"text": "a", "lang": "xx"}',
        b'{"text": "a", "markup": "nonesuch"}',
        b'{"text": "a", "max_distance": 7}',
        b'{"text": "a", "window": NaN}',
        b'{"text": "a", "home": "elsewhere"}',
        b'{"text": "a", "granted": ["theirs"]}',
        b'{"text": "a", "words": ["\\ud83d"]}',
        pytest.param(b"[" * 100_000, id="nested"),
    ],
)
def test_a_bad_body_is_422_with_a_reason(server, body):
    answer = server.post("/api/check", content=body, headers=JSON)
    assert answer.status_code == 422
    assert answer.json()["detail"].endswith(".")


@pytest.mark.parametrize("query", ["radius=7", "limit=1001", "limit=0", "relation=", "lang=xx"])
def test_graph_limits_are_422(server, query):
    assert server.get(f"/api/neighbours?lang=en&word=doctor&{query}").status_code == 422


def test_another_address_needs_a_token_or_the_flag(tmp_path):
    result = run_in(tmp_path, "serve", "--host", "0.0.0.0", env={"RINGSPELL_TOKEN": ""})
    assert result.returncode == 2
    assert "RINGSPELL_TOKEN" in result.stderr
    assert "--no-token" in result.stderr


def test_a_token_guards_all_that_holds_data(served_home):
    with serving(served_home, env={"RINGSPELL_TOKEN": TOKEN}) as server:
        assert [server.status(path) for path in ("/", "/healthz", "/docs", "/v2/languages")] == [200] * 4
        assert [server.status(path) for path in ("/api/words", "/metrics", "/v2/check")] == [401] * 3
        for given, status in ((TOKEN, 200), (TOKEN[:-1], 401), ("", 401)):
            form = {"language": "en", "text": SENTENCE}
            answers = [
                server.get("/api/words", headers={"Authorization": f"Bearer {given}".strip()}),
                server.get("/api/words", auth=("anyone", given)),
                server.post("/v2/check", data=form | {"apiKey": given}),
                server.post("/v2/check", data=form | {"password": given}),
            ]
            assert [answer.status_code for answer in answers] == [status] * 4
        url = f"http://anyone:{TOKEN}@127.0.0.1:{server.port}"
        with language_tool_python.LanguageTool("en-US", remote_server=url) as tool:
            assert len(tool.check(SENTENCE)) == 1
        assert TOKEN not in server.log()
