"""From the bytes of a text file to its characters."""

import codecs
import re

from core.model import InputError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "gb18030": "GBK (Simplified Chinese)",
    "big5": "Big5 (Traditional Chinese)",
    "cp1252": "Windows-1252 (Western European)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp932": "Shift JIS (Japanese)",
    "cp949": "Windows-949 (Korean)",
    "mac_roman": "Mac Roman",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 200_000
_CLEAR_MAJORITY = 0.8
_FIRST_RARE_LEAD = 0xD8  # GB2312 lists its commonest characters first


class EncodingError(InputError):
    """The file may be readable in another encoding."""


def decode(content: bytes, source: str, encoding: str | None = None) -> tuple[str, str, list[str]]:
    """The text, its encoding, and a notice if that had to be guessed."""
    known = encoding or _unicode_encoding(content)
    encoding = known or _code_page(content)
    try:
        text = content.decode(encoding)
    except LookupError:
        raise InputError(f'"{encoding}" is not an encoding. Try utf-8, gbk or cp1252.') from None
    except ValueError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise EncodingError(
            f"{source}, line {line}: the text is not {ENCODINGS.get(encoding, encoding)}. "
            "Choose another encoding, or save the file as UTF-8."
        ) from None
    text = text.lstrip("\ufeff").replace("\x00", "").rstrip("\x1a")
    if re.search(r"[\x01-\x08]", text[:2000]):
        raise InputError(f"{source} is not a text file, nor of another kind that fits here.")
    if known or not (sample := re.search(r"\w{0,12}[^\x00-\x7f]\w{0,12}", text)):
        return text, encoding, []
    name = ENCODINGS.get(encoding, encoding)
    return (
        text,
        encoding,
        [f'The text was read as {name}. If "{sample[0]}" is wrong, choose another encoding.'],
    )


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    if start.count(0) > len(start) / 8:  # UTF-16 gives each digit and comma a zero byte
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    # One bad byte among good UTF-8 is an error to point at, not a reason to garble the rest.
    foreign = re.sub(r"[\x00-\x7f]+", "", content.decode("utf-8", "replace"))
    return "utf-8" if foreign.count("\ufffd") <= len(foreign) / 4 else None


def _code_page(content: bytes) -> str:
    """Statistical detectors fail on a table with a few names, so the two usual cases are told by shape."""
    sample = content[:_SAMPLE_BYTES]
    if _decoded(content, "cp1252") and _looks_western(sample.decode("cp1252")):
        return "cp1252"
    if (text := _decoded(content, "gb18030")) and _looks_chinese(text[:_SAMPLE_BYTES]):
        return "gb18030"
    import charset_normalizer

    best = charset_normalizer.from_bytes(content, cp_isolation=list(ENCODINGS)).best()
    return best.encoding if best else "cp1252"


def _looks_western(text: str) -> bool:
    """Accents and signs stand alone, or as two letters inside a word. Chinese comes in runs of pairs."""
    runs = re.findall(r"([A-Za-z]?)([^\x00-\x7f]+)(?=([A-Za-z]?))", text)
    western = sum(
        len(run) == 1 or (len(run) == 2 and run.isalpha() and (before + after).upper() != before + after)
        for before, run, after in runs
    )
    return western >= _CLEAR_MAJORITY * len(runs)


def _looks_chinese(text: str) -> bool:
    """Nearly any bytes are valid GBK, but real text keeps to the everyday characters of GB2312."""
    foreign = re.sub(r"[\x00-\x7f]+", "", text)
    leads = foreign.encode("gb2312", "ignore")[::2]
    commonest = sum(lead < _FIRST_RARE_LEAD for lead in leads)
    return len(leads) >= _CLEAR_MAJORITY * len(foreign) and 2 * commonest >= len(foreign)


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None
