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
