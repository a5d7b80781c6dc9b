"""What Hungarian text needs: the article, and comparison without accents."""

import re
import unicodedata

from vulog.text.typography import plain

# Letters whose spoken names begin with a vowel: "az SR1", "a KS2".
_SPOKEN_WITH_VOWEL = "AEFILMNORSUXY"
_ROMAN = {"I": 1, "V": 5, "X": 10}
_COMBINING = re.compile("[\u0300-\u036f]")


def fold(text: str) -> str:
    """The form in which texts are compared: "Alfa–Béta" becomes "alfa-beta"."""
    return plain(unaccented(text))


def unaccented(text: str) -> str:
    """Lower case without accents. Stored records are verified with it, so it never changes."""
    return _COMBINING.sub("", unicodedata.normalize("NFKD", text)).casefold()


def squeeze(text: str) -> str:
    """Letters and digits alone, so that "as503" names "AS 503"."""
    return re.sub(r"[\W_]", "", fold(text))


def article(phrase: str) -> str:
    """The definite article that fits the phrase as it is spoken."""
    phrase = phrase.lstrip("„\"'( ")
    if digits := re.match(r"[0-9]+", phrase):
        vowel = _number_begins_with_vowel(digits[0])
    elif roman := re.match(r"([IVX]+)\.", phrase):
        vowel = _number_begins_with_vowel(str(_from_roman(roman[1])))
    elif re.match(r"[A-Z](?![a-záéíóöőúüű])", phrase):
        vowel = phrase[0] in _SPOKEN_WITH_VOWEL
    else:
        vowel = fold(phrase[:1]) in set("aeiou")
    return "az" if vowel else "a"


def _number_begins_with_vowel(digits: str) -> bool:
    # öt, ötven, ötszáz; egy, ezer, egymillió. But tíz, száz, tízezer.
    return digits[0] == "5" or (digits[0] == "1" and len(digits) % 3 == 1)


def _from_roman(numeral: str) -> int:
    worths = [_ROMAN[letter] for letter in numeral]
    following = [*worths[1:], 0]
    return sum(-one if one < next_ else one for one, next_ in zip(worths, following, strict=True))
