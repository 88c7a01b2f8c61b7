from ringspell_loaders.sources.codespell import read_british, read_misspellings


def test_each_correction_makes_a_pair_and_remarks_do_not(make_archive):
    text = "oke->oak\nbeach tre->beech tree, beach tree,\nelmm->elm, a remark\n"
    assert read_misspellings(make_archive({"lib/data/dictionary.txt": text})) == [
        ("oke", "oak"),
        ("beach tre", "beech tree"),
        ("beach tre", "beach tree"),
        ("elmm", "elm"),
    ]


def test_british_comes_before_american(make_archive):
    archive = make_archive({"lib/data/dictionary_en-GB_to_en-US.txt": "colour->color\n"})
    assert read_british(archive) == [("colour", "color")]
