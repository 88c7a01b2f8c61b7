SENTENCE = "The doctor prescribed a zorblax."


def test_a_word_is_accepted_from_add_until_remove(run):
    run("words", "add", "zorblax")
    assert run("check", "-", stdin=SENTENCE).returncode == 0
    run("words", "remove", "--lang", "en", "zorblax")
    assert run("check", "-", stdin=SENTENCE).returncode == 1


def test_words_are_read_from_standard_input(run):
    run("words", "add", "--lang", "en-GB", stdin="\ufeffzorblax\r\n\r\n# a note\r\n GraphQL \r\n")
    assert run("words", "list", "--lang", "en").stdout == "GraphQL\nzorblax\n"
