import pytest

from ringspell import Corrector, Settings


@pytest.fixture(scope="module")
def corrector(built_home):
    """Has no language set, so each test also shows that the language is detected."""
    built_home("uk")
    with Corrector.open(settings=Settings(home=built_home("ru"))) as opened:
        yield opened


@pytest.mark.parametrize(
    "text",
    [
        "П'ять, п’ять і пʼять об'єктів уже стоять там, і ще один теж.",
        "Новий проєкт і старий проект мають вебсайти.",
        "Віцепрезидент купив суперкомп'ютер для антикорупційного бюро.",
        "Це науково-популярний темно-синій журнал, виданий по-новому 5-го числа.",
        "Його місцезнаходження невідоме, а достовірних даних немає.",
        "Ми встанови́ли Docker і nginx.",
        "Ёжик и ежик нашли тяжёлый и тяжелый гриб.",
        "Кто-то из-за чего-нибудь откры́л за́мок.",
        "После деплоя бэкенд не запустится без нового токена.",
        "Після деплою фронтенд показує чекбокси й слайдери.",
    ],
)
def test_right_text_passes(corrector, text):
    assert corrector.check(text) == []


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("Він зустрів гарну дівчну.", "дівчну", "дівчину"),
        ("Вона пішла до нової школт.", "школт", "школи"),
        ("Я задоволений новою школоб.", "школоб", "школою"),
        ("Це шість нових обєктів.", "обєктів", "об'єктів"),
        ("Він купив свiжий хліб.", "свiжий", "свіжий"),
        ("Він сказав ghbdsn і пішов додому.", "ghbdsn", "привіт"),
        ("Я незнаю, що це.", "незнаю", "не знаю"),
        ("Так буває иноді восени.", "иноді", "іноді"),
        ("Я забыл обновить токкены доступа.", "токкены", "токены"),
        ("Мы шли по широкой дароге.", "дароге", "дороге"),
        ("Он был гдето рядом.", "гдето", "где-то"),
        ("Нехай хтонебудь відповість.", "хтонебудь", "хто-небудь"),
        ("Это очень интиресная книга.", "интиресная", "интересная"),
        ("Он был рад этой встрeче.", "встрeче", "встрече"),
    ],
)
def test_the_right_inflection_comes_first(corrector, text, wrong, right):
    assert [(each.word, each.suggestions[0].text) for each in corrector.check(text)] == [(wrong, right)]


def test_a_space_that_is_a_letter_off_is_mended_at_both_words(corrector):
    for text, words in (
        ("Вона купил анову сукню.", "купила нову"),
        ("Мы долг ождали поезда.", "долго ждали"),
    ):
        assert [each.suggestions[0].text for each in corrector.check(text)] == words.split()


def test_context_words_are_lemmatised(corrector):
    (explanation,) = corrector.explain("Лікарями призначено нові таблтки.")
    assert (explanation.lang, explanation.context[0]) == ("uk", "лікар")
