"""Share the tests among the processes of `pytest -n N`.

Those that need Neo4j go to one process, so that one server runs. Each other file stays together, so that its
fixtures are made once.
"""

import pytest


def pytest_itemcollected(item):
    # `store_settings` asks for the server only as it runs, but has "neo4j" as its parameter.
    needs_server = "neo4j_server" in getattr(item, "fixturenames", ()) or "neo4j" in item.nodeid
    item.add_marker(pytest.mark.xdist_group("neo4j" if needs_server else item.path.stem))
