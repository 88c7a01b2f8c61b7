import random
from collections import Counter

import pytest

from ringspell.knowledge.census import Census


def test_prose_and_code_are_counted_apart():
    census = Census.of(
        "It’s the refcount: `getRefcount` of the cafe\u0301.", "It’s the refcount of the cafe\u0301."
    )
    assert census.prose == {"It's": 1, "the": 2, "refcount": 1, "of": 1, "café": 1}
    assert census.code == {"getrefcount": 1, "get": 1, "refcount": 1}
    assert len(census.pairs) == 5


@pytest.mark.parametrize("seed", range(5))
def test_a_sum_has_the_counts_of_its_parts(seed):
    chance = random.Random(seed)
    texts = ["".join(chance.choices("abBї’  .", k=chance.randrange(200))) for _ in range(6)]
    parts = [Census.of(text, text[:100]) for text in texts] + [Census.of_names(texts)]
    total = Census.summed([part.packed() for part in parts])
    for field in ("prose", "files", "code", "names"):
        assert getattr(total, field) == sum((getattr(part, field) for part in parts), Counter())
    assert total.pairs.tolist() == sorted(key for part in parts for key in part.pairs.tolist())
