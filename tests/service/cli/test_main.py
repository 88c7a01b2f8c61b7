import pytest


@pytest.mark.parametrize("code_page", ["cp1252", "cp437"])
def test_redirected_output_and_errors_keep_cyrillic_under_a_windows_code_page(run, tmp_path, code_page):
    (tmp_path / "лист.txt").write_text("The doctor gave medcine, or ліки.", encoding="utf-8")
    result = run("check", "лист.txt", "немає.txt", "--lang", "en", env={"PYTHONIOENCODING": code_page})
    assert result.stdout.startswith("лист.txt:1:17:")
    assert "or ліки." in result.stdout
    assert "немає.txt" in result.stderr
