from pathlib import Path

import pytest

from ringspell_service.documents.walking import walk


@pytest.fixture
def tree(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def make(*names, **ignores):
        for name in names:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).touch()
        for folder, patterns in ignores.items():
            Path("." if folder == "top" else folder, ".gitignore").write_text(patterns)

    return make


def walked(*paths, exclude=()):
    return [target.path for target in walk(paths, exclude)]


def test_a_deeper_gitignore_overrules_a_higher_one(tree):
    tree("a.md", "a.log", "build/b.md", "docs/keep.log", "docs/a.md", "docs/in/a.md")
    tree(top="\ufeff*.log\r\nbuild/\n!\n", docs="!keep.log\n/a.md\n")
    assert walked(".") == ["a.md", "docs/keep.log", "docs/in/a.md"]


def test_the_repository_rules_hold_in_a_subfolder_but_not_for_what_is_named(tree):
    tree(".git/HEAD", "docs/a.md", "docs/b.log", "build/c.md", top="*.log\nbuild/\n")
    assert walked("docs") == ["docs/a.md"]
    assert walked("docs/b.log", "build") == ["docs/b.log", "build/c.md"]


def test_excluded_hidden_and_generated_files_are_left_out(tree):
    tree("a.md", "docs/old/b.md", ".cache/c.md", "env/pyvenv.cfg", "node_modules/d.md", "uv.lock")
    assert walked(".", exclude=["docs/old"]) == ["a.md"]
    assert walked("docs", exclude=["docs/old"]) == []


def test_links_are_not_followed_and_no_file_comes_twice(tree, capsys):
    tree("docs/a.md", "outside.md")
    for name, target in {"loop": ".", "same.md": "a.md", "out.md": "../outside.md", "gone.md": "x"}.items():
        Path("docs", name).symlink_to(target)
    assert walked("docs", "docs/a.md") == ["docs/a.md", "docs/gone.md"]
    assert "docs/out.md: skipped" in capsys.readouterr().err
