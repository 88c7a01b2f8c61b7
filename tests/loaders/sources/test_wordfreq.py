import gzip

import msgpack
import pytest

from ringspell_loaders.sources.wordfreq import read_frequencies


def test_a_hundred_bands_down_is_ten_times_rarer(make_archive):
    bands = [[] for _ in range(201)]
    bands[100], bands[200] = ["і"], ["дуб", "клен"]
    data = gzip.compress(msgpack.packb([{"format": "cB", "version": 1}, *bands]))
    shares = read_frequencies(make_archive({"wordfreq/data/large_uk.msgpack.gz": data}), "uk")
    assert shares == pytest.approx({"і": 0.1, "дуб": 0.01, "клен": 0.01})
