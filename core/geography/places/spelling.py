"""One key for all the ways of writing a name."""

import re
import unicodedata

# Unicode does not take these apart into a letter and an accent.
_WHOLE_LETTERS = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "ə": "a"}
)
_SAINT = re.compile(r"\b(?:sainte?|sankt|sint|ste)\b")
_NO_LETTER = re.compile(r"[\W_ʻʼʾʿ]+")
_CHINESE_RANK = re.compile(r"(?<=..)(?:特别行政区|特別行政區|(?:壮族|回族|维吾尔)?自治区|省|市)$")


def name_key(name: str) -> str:
    """Without case, accents, spaces and punctuation, and without 市 or 省 at the end."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_WHOLE_LETTERS)
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _CHINESE_RANK.sub("", _NO_LETTER.sub("", _SAINT.sub("st", bare)))
