from ringspell_loaders.sources.ua_gec import read_ua_gec

LAYER = "ua_gec/data/gec-only"
TYPO = "{дуп=>дуб:::error_type=Spelling}"


def test_a_document_counts_once_however_many_annotated_it(make_archive):
    files = {
        f"{LAYER}/train/annotated/0001.a2.ann": f"Ось {TYPO} і {{клин=>клен:::error_type=Spelling}}",
        f"{LAYER}/train/annotated/0001.a1.ann": f"Ось {TYPO}{{=>,:::error_type=Punctuation}} і клин{{=>.\n}}",
        f"{LAYER}/train/annotated/0002.a1.ann": TYPO,
        "ua_gec/data/gec-fluency/train/annotated/0002.a1.ann": TYPO,
    }
    corpus = read_ua_gec(make_archive(files))
    assert corpus.texts == ["Ось дуб, і клин.\n", "дуб"]
    assert corpus.edits == [("дуп", "дуб"), ("клин", "клен"), ("дуп", "дуб")]


def test_nothing_is_learned_from_documents_kept_for_measuring(make_archive):
    names = ["train/annotated/0000", "train/annotated/0015", "test/annotated/0002"]
    corpus = read_ua_gec(make_archive({f"{LAYER}/{name}.a1.ann": TYPO for name in names}))
    assert (corpus.texts, corpus.edits) == ([], [])
