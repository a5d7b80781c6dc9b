import pytest

from vulog.text.hungarian import article, fold


@pytest.mark.parametrize(
    "phrase",
    [
        "55902",
        "55902-1",
        "1",
        "1234",
        "5",
        "54+89",
        "AS 503",
        "SR1",
        "S228",
        "I. vágány",
        "V. vágány",
        "„A” jelű",
        "Állomás",
        "őrhely",
    ],
)
def test_az_stands_before_a_spoken_vowel(phrase):
    assert article(phrase) == "az"


@pytest.mark.parametrize(
    "phrase",
    [
        "7210",
        "12",
        "161+20",
        "12345",
        "35213",
        "KS2",
        "HS5",
        "II. vágány",
        "IV. vágány",
        "VI. vágány",
        "Sirok",
        "Recsk",
        "",
    ],
)
def test_a_stands_before_a_spoken_consonant(phrase):
    assert article(phrase) == "a"


def test_folding_drops_case_and_every_hungarian_accent():
    assert fold("ÁRVÍZTŰRŐ tükörfúrógép") == "arvizturo tukorfurogep"
