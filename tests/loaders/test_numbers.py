import random

import pytest

from ringspell_loaders.numbers import decimal_mark, parse_number


@pytest.mark.parametrize(
    ("cells", "value"),
    [
        (["0,5", " .5 ", "5E-1", "50%", "0,500"], 0.5),
        (["1,500.0", "1.500,0", "1 500", "1\xa0500,0", "1'500", "1500"], 1500),
        (["1,500,000", "1.500.000", "15,00,000"], 1_500_000),
        (["1.500", "1,50"], 1.5),
        (["1,500", "nan", "1e999", "1_0", "", ".", "1,5,0", "1,500 000"], None),
    ],
)
def test_numbers(cells, value):
    assert [parse_number(cell) for cell in cells] == [value] * len(cells)


def test_other_cells_tell_the_decimal_mark():
    columns = [["1,500", "2"], ["1,500", "0,5"], ["1,500", "2,000,000"], ["0.5", "0,5"]]
    assert [decimal_mark(column) for column in columns] == [None, ",", ".", None]


def test_a_number_reads_back_under_its_own_mark():
    rng = random.Random(1)
    for _ in range(500):
        places = rng.randrange(5)
        value = round(rng.random() * 10 ** rng.randrange(9), places)
        written = f"{value:,.{places}f}"
        assert parse_number(written, ".") == value
        assert parse_number(written.translate(str.maketrans(",.", ".,")), ",") == value
