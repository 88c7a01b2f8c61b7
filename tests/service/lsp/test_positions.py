import pytest
from lsprotocol.types import Position, Range

from ringspell_service.lsp.positions import Positions

TEXT = "a\x0cb\u2028c\r\n\r😀я word\n"


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 7), ("utf-16", 4), ("utf-32", 3)])
def test_columns_count_code_units_and_only_real_line_ends_count(encoding, column):
    positions = Positions(TEXT, encoding)
    assert positions.range(11, 15) == Range(Position(2, column), Position(2, column + 4))
    assert positions.offset(Position(2, column)) == 11


def test_a_position_past_the_end_is_the_end():
    positions = Positions(TEXT, "utf-16")
    assert [positions.offset(Position(line, 99)) for line in range(5)] == [5, 7, 15, 16, 16]
