from ringspell.knowledge.explorer import Explorer


def test_meaning_comes_before_phrases_that_contain_the_word(english):
    near = list(Explorer(english.library, english.settings, "en").neighbourhood("house", 1, 500).rings)
    assert near.index("home") < near.index("cottage") < near.index("adobe house")
