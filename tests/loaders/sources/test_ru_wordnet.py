import sqlite3
from contextlib import closing

import pytest

from ringspell_cypher.model import Link, Relation, Sense
from ringspell_loaders.sources.ru_wordnet import read_ru_wordnet


@pytest.fixture
def read(make_archive, tmp_path):
    def read(entries, hypernyms=()):
        path = tmp_path / "wordnet.db"
        rows = [(key, title, f"{title}~ru~{title}~ru~{markup}~12~34") for key, title, markup in entries]
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("CREATE TABLE synsets(synset_id, lemma, definition)")
            database.execute("CREATE TABLE hypernyms(sid, hypersid)")
            database.executemany("INSERT INTO synsets VALUES (?, ?, ?)", rows)
            database.executemany("INSERT INTO hypernyms VALUES (?, ?)", hypernyms)
        files = {"wiki_ru_wordnet/database/wikiwordnet.db": path.read_bytes()}
        return read_ru_wordnet(make_archive(files, "wiki_ru_wordnet-1.0.tar.gz"))

    return read


def test_links_join_words_and_weigh_less_for_one_of_many_meanings(read):
    entries = [(1, "Ключ", ""), (1, "родник", ""), (2, "вода", ""), (2, "Шаблон:вода", ""), (2, "гидро-", "")]
    entries += [(key, "ключ", "") for key in (3, 4, 5)]
    assert sorted(read(entries, [(1, 2), (1, 99)]).links) == [
        Link("ключ", Relation.SYNONYM, "родник", 0.5),
        Link("ключ", Relation.BROADER, "вода", 0.5),
        Link("родник", Relation.BROADER, "вода", 1.0),
    ]


@pytest.mark.parametrize(
    ("markup", "gloss"),
    [
        ("{{ботан.|ru}}, [[дерево]] с [[жёлудь|желудями]] {{пример|}}", "дерево с желудями"),
        ("дерево {{пример|У {{выдел|дуба}} тень.|Автор|[[:s:Том|Том]]|источник=х}}", "дерево\nУ дуба тень."),
        ("{{пример|автор=Я|текст=Дуб{{-}}''дерево''.}}", "Дуб — дерево."),
        ("{{=|дубок|молодое&nbsp;дерево}}<ref>книга</ref><!-- проверить -->", "дубок; молодое дерево"),
        ("мужское имя {{пример|Моего друга зовут {{выдел|Дуб}}.}}", "мужское имя"),
    ],
)
def test_glosses_keep_the_prose_and_lose_the_markup(read, markup, gloss):
    assert read([(1, "дуб", markup)]).glosses == [(["дуб"], gloss)]


def test_a_sense_has_its_definition_and_its_own_neighbours(read):
    entries = [(1, "ключ", "[[источник]] {{пример|Бьёт ключ.}}"), (1, "родник", "{{пример|Чистый родник.}}")]
    entries += [(2, "вода", ""), (3, "ключ", "знак на нотном стане")]
    assert read(entries, [(1, 2)]).senses == [
        Sense("ключ", "источник", "", ("родник",), ("вода",)),
        Sense("ключ", "знак на нотном стане"),
    ]


def test_names_are_no_common_words_and_a_slur_has_no_polite_meaning(read):
    entries = [(1, "Омск", ""), (2, "осёл", "зверь"), (3, "осёл", "{{бранн.|ru}} глупец")]
    wordnet = read([*entries, (4, "дурень", "{{разг.}}, {{презр.}} глупец")])
    assert (wordnet.common_words, wordnet.slurs) == (["дурень", "осёл"], {"дурень"})
