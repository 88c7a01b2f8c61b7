import sys

import pytest

from ringspell_cypher.embedded.native import renamed_openssl


def test_pythons_own_openssl_is_offered_under_ladybugs_names_and_follows_an_upgrade(tmp_path):
    (tmp_path / "DLLs").mkdir()
    for version in ("3.0", "3.5"):
        for name in ("libssl", "libcrypto"):
            (tmp_path / "DLLs" / f"{name}-3.dll").write_text(f"{name} {version}")
        folder = renamed_openssl(tmp_path, tmp_path / "cache")
        assert {path.name: path.read_text() for path in folder.iterdir()} == {
            "libssl-3-x64.dll": f"libssl {version}",
            "libcrypto-3-x64.dll": f"libcrypto {version}",
            "libcrypto-3.dll": f"libcrypto {version}",
        }


@pytest.mark.skipif(sys.platform != "linux", reason="hides the library in the way of Linux")
@pytest.mark.parametrize("arguments", ["check - --lang en", "words add zorblax --lang en"])
def test_without_openssl_the_cause_and_the_remedy_are_named(run, tmp_path, arguments):
    (tmp_path / "libssl.so.3").touch()
    result = run(*arguments.split(), stdin="The doctor gave medcine.", env={"LD_LIBRARY_PATH": str(tmp_path)})
    assert result.returncode == 2
    assert "needs OpenSSL 3. Install the system's package" in result.stderr
    assert "pack build" not in result.stderr
