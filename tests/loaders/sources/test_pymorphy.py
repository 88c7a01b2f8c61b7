import random

import pytest

from ringspell.errors import InputError
from ringspell_loaders.sources import dawg, pymorphy
from tests.loaders.sources.tiny_pymorphy import compile_dictionary, dawg_of


@pytest.mark.parametrize("batch", [1, 30, 100, 10_000])
def test_every_analysis_is_read_wherever_the_batches_end(tmp_path, monkeypatch, batch):
    monkeypatch.setattr(dawg, "_BATCH_BYTES", batch)
    read = pymorphy.read_pymorphy(compile_dictionary(tmp_path))
    assert read.forms == ["нов", "новый", "поновее", "стали", "сталь", "стать"]
    assert read.lemmas == ["новый", "сталь", "стать"]
    rows = zip(read.form, read.lemma, read.tag, strict=True)
    assert [(read.forms[form], read.lemmas[lemma], read.tags[tag]) for form, lemma, tag in rows] == [
        ("нов", "новый", "ADJS masc,sing"),
        ("новый", "новый", "ADJF masc,sing,nomn"),
        ("поновее", "новый", "COMP Cmp2"),
        ("стали", "сталь", "NOUN,inan,femn sing,gent"),
        ("стали", "стать", "VERB,perf,intr plur,past,indc"),
        ("сталь", "сталь", "NOUN,inan,femn sing,nomn"),
        ("стать", "стать", "INFN,perf,intr"),
    ]


@pytest.mark.parametrize("name", ["meta.json", "suffixes.json", "paradigms.array", "words.dawg"])
@pytest.mark.parametrize("kept_bytes", [None, 0, 20])
def test_a_missing_or_cut_file_is_an_input_error(tmp_path, name, kept_bytes):
    path = compile_dictionary(tmp_path) / name
    if kept_bytes is None:
        path.unlink()
    else:
        path.write_bytes(path.read_bytes()[:kept_bytes])
    with pytest.raises(InputError, match="not a whole pymorphy dictionary"):
        pymorphy.read_pymorphy(tmp_path)


@pytest.mark.parametrize("seed", range(20))
def test_an_automaton_lists_its_keys_in_order(tmp_path, seed):
    rng = random.Random(seed)
    keys = {bytes(rng.choices(b"\x01ab\xff", k=rng.randint(1, 5))) for _ in range(30)}
    (tmp_path / "keys").write_bytes(dawg_of(keys))
    assert b"".join(dawg.joined_keys(tmp_path / "keys")) == b"".join(sorted(keys))


@pytest.mark.parametrize("root", [0xFFFFFC00, 0x61 << 10 | 0x61], ids=["outside", "cycle"])
def test_a_link_that_leads_outside_or_in_a_circle_is_refused(tmp_path, root):
    whole = dawg_of([b"a"])
    (tmp_path / "keys").write_bytes(whole[:4] + root.to_bytes(4, "little") + whole[8:])
    with pytest.raises(ValueError, match="broken link"):
        list(dawg.joined_keys(tmp_path / "keys"))


def test_a_later_format_is_refused(tmp_path):
    (tmp_path / "meta.json").write_text('[["format_version", "3.0"]]')
    with pytest.raises(InputError, match=r"format 3\.0 is unknown"):
        pymorphy.read_pymorphy(tmp_path)
