"""Two customers on one server. Whatever one asks, the answer is the same with and without the other."""

import base64
import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from unittest.mock import patch

import pytest
from fastapi.routing import iter_route_contexts
from prometheus_client.parser import text_string_to_metric_families

from ringspell import Settings
from ringspell.graph.stores import open_store
from ringspell.knowledge.keys import add_key, remove_key
from ringspell_cypher.model import Link, Relation, Sense
from ringspell_service.http.app import create_app
from ringspell_service.http.launch import Launch
from tests.conftest import run_in
from tests.serving import eventually, serving

TOKEN = "a-test-token"
LANG = "tiny"
SECRETS = {
    "acme": ("zorvandium", "kwenthorp", "flarbisher"),
    "borg": ("quillomatic", "drevnoset", "plonkwright"),
}
"""Each customer's term, its synonym, and a personal word."""

NO_DATA = {
    "/",
    "/static",
    "/docs",
    "/docs/files",
    "/docs/oauth2-redirect",
    "/openapi.json",
    "/healthz",
    "/readyz",
    "/v2/languages",
    "/v2/maxtextlength",
    "/v2/info",
    "/v2/healthcheck",
}
"""These answer without a key."""
COUNTED = ("GET", "/metrics")
"""Its answer changes with every request, so it has a test of its own."""
NEVER_READ_A_SOURCE = {
    "/api/languages",
    "/api/markups",
    "/api/replace",
    "/api/settings",
    "/api/settings-file",
}


def probes(name, own_words):
    """For each route, requests that go after a customer's words, links and sources."""
    term, synonym, personal = SECRETS[name]
    text = f"the doctor {term[:-1]} the {synonym} we {personal[:-1]} the {personal} {term} {synonym[:-1]}"
    names = [f"{name}-terms", f"{name}-ukrainian", own_words]
    texts = [{"text": text}, {"text": text, "method": "rings"}, {"text": text.ljust(2001)}]
    cases = f"text\tstart\twrong\tright\n{text}\t11\t{term[:-1]}\t{term}\n"
    form = {"language": LANG, "text": text}

    def bodies(*given, part="json"):
        naming = [given[0] | {"sources": [each]} for each in names]
        return [{part: each | {"lang": LANG}} for each in (*given, *naming)]

    def queries(*given):
        return bodies(*given, part="params")

    words = [{"word": each} for each in ("doctor", term, term[:-1], personal, personal[:-1])]
    return {
        ("POST", "/api/check"): bodies(*texts),
        ("POST", "/api/fix"): bodies(*(each | {"confidence": 0} for each in texts)),
        ("POST", "/api/explain"): bodies(*texts),
        ("POST", "/api/check-all"): bodies({"texts": [text, term]}),
        ("POST", "/api/suggest"): bodies({"query": f"doctor {term[:-1]}"}, {"query": personal[:-1]}),
        ("POST", "/api/replace"): [{"json": {"text": text, "replacements": []}}],
        ("POST", "/api/evaluate"): bodies({"file": base64.b64encode(cases.encode()).decode()}),
        ("POST", "/api/settings-file"): bodies({}),
        ("GET", "/api/settings"): [{}],
        ("GET", "/api/languages"): [{}],
        ("GET", "/api/markups"): [{}],
        ("POST", "/v2/check"): [{"data": form}],
        ("GET", "/v2/check"): [{"params": form}],
        ("GET", "/api/neighbours"): queries(
            *words, *({"word": word, "source": each} for word in ("doctor", term) for each in names)
        ),
        ("GET", "/api/senses"): queries(*words),
        ("GET", "/api/path"): queries({"from": "doctor", "to": "medicine"}, {"from": term, "to": synonym}),
        ("GET", "/api/search"): queries(*({"prefix": each} for each in ("", term[:3], term[1:], personal))),
        ("GET", "/api/sources"): queries({}, {"all": True}),
        ("GET", "/api/notices"): queries({}),
        ("GET", "/api/words"): [{}, {"params": {"lang": LANG}}],
        # In this order, the two leave everybody's words as they found them.
        ("DELETE", "/api/words"): [{"params": {"word": personal, "lang": LANG}}],
        ("POST", "/api/words"): [{"json": {"words": [personal], "lang": LANG}}],
    }


@pytest.fixture(scope="module")
def routes():
    """Every method and path that the application has."""
    with patch.dict(os.environ):
        Launch(flags={}, loopback_name=None, access_log=False).publish()
        found = list(iter_route_contexts(create_app().routes))
    return {(method, each.path) for each in found for method in each.methods or ["GET"]}


def test_every_route_is_probed(routes):
    assert {each for each in routes if each[1] not in NO_DATA} <= {*probes("acme", ""), COUNTED}


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


class Customer:
    def __init__(self, name, server, store, routes):
        self.name, self.server, self.store, self.routes = name, server, store, routes

    def arrive(self):
        term, synonym, personal = SECRETS[self.name]
        records = [
            Link(term, Relation.SYNONYM, synonym),
            Link(term, Relation.BROADER, "doctor"),
            Link(term, Relation.PART_OF, "medicine"),
            Sense("doctor", f"one who prescribes {term}", "noun", (synonym,), (term,)),
        ]
        self.store.load(LANG, f"{self.name}-terms", records, private=True)
        self.store.load("uk", f"{self.name}-ukrainian", records, private=True)
        granted = [f"{self.name}-terms", f"{self.name}-ukrainian"]
        self.headers = bearer(add_key(self.store, self.name, granted, write=True))
        added = self.server.post("/api/words", json={"words": [personal], "lang": LANG}, headers=self.headers)
        assert added.json() == {"words": [personal]}

    def leave(self, home):
        assert remove_key(self.store, self.name, home) == 1
        self.store.unload(LANG, f"{self.name}-terms")
        self.store.unload("uk", f"{self.name}-ukrainian")

    def pry(self, asked, headers=None):
        """Return the answers of each route, but for the time that it took."""
        answers = {}
        for route in (each for each in asked if each in self.routes):
            sent = [
                self.server.request(*route, headers=headers or self.headers, **each) for each in asked[route]
            ]
            assert all(each.status_code in {200, 404, 422} for each in sent), (route, self.server.log())
            answers[route] = [(each.status_code, each.text.partition('"seconds"')[0]) for each in sent]
        return answers


@pytest.fixture
def shop(store_settings, store_environment, tmp_path):
    """A server with a token and a small pack, and its store."""
    (tmp_path / "words.txt").write_text("the\ndoctor\nprescribed\na\nmedicine\nwe\n")
    home = store_settings.home
    built = run_in(home, "pack", "build", LANG, "--words", tmp_path / "words.txt", env=store_environment)
    assert built.returncode == 0, built.stderr
    environment = store_environment | {"RINGSPELL_TOKEN": TOKEN}
    with closing(open_store(store_settings)) as store, serving(home, env=environment) as server:
        store.load(LANG, "shared", [Link("doctor", Relation.RELATED, "stethoscope")])
        yield server, store


def test_no_route_tells_one_customer_of_another(shop, routes, store_settings):
    server, store = shop
    acme, borg = (Customer(name, server, store, routes) for name in SECRETS)

    def after(customer):
        return probes(customer.name, f"personal:{customer.name}:{'0' * 12}")

    def forget(spy, victim):
        """The probes end by adding the victim's personal word to the spy's own."""
        server.delete(
            "/api/words", params={"word": SECRETS[victim.name][2], "lang": LANG}, headers=spy.headers
        )

    def spied(spy, victim):
        answers = spy.pry(after(victim))
        forget(spy, victim)
        return answers

    # The name of a key's own words can then be guessed, so that only the rights protect them.
    with patch("secrets.token_hex", lambda size: "0" * 12 if size == 6 else os.urandom(size).hex()):
        acme.arrive()
        acme_alone = spied(acme, borg)
        borg.arrive()

    # The owners and the operator ask first, to fill every cache.
    owned = borg.pry(after(borg))
    acme.pry(after(acme))
    borg.pry(
        {route: asked for route, asked in after(borg).items() if route[1] != "/api/words"}, bearer(TOKEN)
    )

    assert spied(acme, borg) == acme_alone
    blind = {path for (method, path), answers in owned.items() if answers == acme_alone[method, path]}
    assert blind - {"/api/words"} == NEVER_READ_A_SOURCE

    borg_beside_acme = spied(borg, acme)
    for customer in (acme, borg):
        listed = server.get("/api/words", params={"lang": LANG}, headers=customer.headers)
        assert listed.json() == {"words": [SECRETS[customer.name][2]]}
    assert_batches_keep_keys_apart(server, acme, borg)
    assert_only_the_operator_counts_all_keys(server, acme)

    acme.leave(store_settings.home)
    assert spied(borg, acme) == borg_beside_acme
    eventually(lambda: server.get("/api/words", headers=acme.headers).status_code == 401, seconds=5)
    for method, path in routes:
        if path not in NO_DATA:
            assert [
                server.request(method, path, headers=each).status_code for each in ({}, acme.headers)
            ] == [401] * 2


def assert_batches_keep_keys_apart(server, acme, borg):
    def flagged(customer):
        body = {"text": "zorvandium quillomatic stethoscope", "lang": LANG}
        return [
            each["word"]
            for each in server.post("/api/check", json=body, headers=customer.headers).json()["findings"]
        ]

    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(flagged, [acme, borg] * 32)) == [["quillomatic"], ["zorvandium"]] * 32


def assert_only_the_operator_counts_all_keys(server, customer):
    def names(headers):
        families = text_string_to_metric_families(server.get("/metrics", headers=headers).text)
        return {sample.labels.get("key") for family in families for sample in family.samples}

    assert names(bearer(TOKEN)) >= set(SECRETS)
    assert names(customer.headers) == {customer.name}


def test_a_keys_life_on_a_server_without_a_token(home, run):
    def words(secret, method="GET"):
        return server.request(method, "/api/words", json={"words": ["flarble"]}, headers=bearer(secret))

    def accepts(secret):
        form = {"language": "en", "text": "We flarble it.", "apiKey": secret}
        return server.post("/v2/check", data=form).json()["matches"] == []

    with serving(home) as server, closing(open_store(Settings(home=home))) as store:
        assert words("a-placeholder").status_code == 200
        made = run("keys", "add", "acme", "--source", "later", "--write")
        assert 'no source "later" yet' in made.stderr
        first = made.stdout.strip()
        assert words(first, "POST").json() == {"words": ["flarble"]}
        assert [server.status(path) for path in ("/api/words", "/metrics", "/healthz")] == [401, 401, 200]
        assert not any(first.encode() in path.read_bytes() for path in (home / "graph" / "_keys").iterdir())

        reader = add_key(store, "reader")
        assert [words(reader, method).status_code for method in ("GET", "POST", "DELETE")] == [200, 403, 403]
        assert (accepts(first), accepts(reader)) == (True, False)
        remove_key(store, "reader", home)

        second = add_key(store, "acme", replace=True)
        assert (accepts(second), words(first).status_code) == (True, 401)
        assert json.loads(run("keys", "list", "--format", "json").stdout)["write"] is False

        assert "1 word of its own" in run("keys", "remove", "acme").stderr
        eventually(lambda: server.status("/api/words") == 200, seconds=5)
        assert words(second).status_code == 401
        assert not accepts(add_key(store, "acme"))
        assert store.sources("any") == []
        assert first not in server.log()
