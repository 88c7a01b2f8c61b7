import pytest


def suggest(server, **body):
    return server.post("/api/suggest", json={"lang": "en"} | body)


def test_a_query_gets_whole_readings_with_their_terms(server):
    answer = suggest(server, query="zorblta quuxer").json()
    assert answer["query"] == "zorblta quuxer"
    assert answer["suggestions"][0]["text"] == "zorblat quuxer"
    assert answer["suggestions"][0]["terms"][0] == {
        "term": "zorblat",
        "start": 0,
        "end": 7,
        "source": "terms",
        "ring": 1,
    }


def test_a_batch_gets_the_answer_of_each_in_order(server):
    queries = ["wugle", "", *["flimbo"] * 10]
    alone = {query: suggest(server, query=query).json() for query in set(queries)}
    assert suggest(server, queries=queries).json() == {"results": [alone[query] for query in queries]}


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ({"query": "x" * 501}, 413),
        ({"queries": ["x", "x" * 501]}, 413),
        ({}, 422),
        ({"query": "x", "queries": []}, 422),
    ],
)
def test_a_bad_request_is_refused(server, body, status):
    assert suggest(server, **body).status_code == status
