"""From a file's bytes to text."""

import codecs
import re
from collections.abc import Collection

from .table import refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The letters beyond ASCII of the languages that each Windows code page serves.
_ALPHABETS = {
    "cp1252": ("äöüß", "àâçéèêëîïôùûœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé"),
    "cp1250": ("áčďéěíňóřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "áäčďéíĺľňóôŕšťúýž", "ăâîşţ"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ",),
    "cp1253": ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ",),
    "cp1254": ("çğıöşü",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
}
_OTHER_SCRIPTS = ("cp1251", "cp1253")
_SIGNS = "°±µ²³·×‰–—€£§“”„‘’\xa0"
_SAMPLE = 20_000


def decode(data: bytes, words: Collection[str] = ()) -> tuple[str, list[str]]:
    """The text, and a note if its encoding was a guess. `words` are expected in it."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), _unmarked(data))
    try:
        return data.decode(encoding), []
    except UnicodeDecodeError:
        if encoding.startswith(("utf-16", "utf-32")):
            raise refusal("The file is not text, or is cut short. Save it as CSV.") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    sample = data[:_SAMPLE]
    page = max(_ALPHABETS, key=lambda p: _likelihood(sample.decode(p, "replace"), p, words))
    note = f"The file is not UTF-8, and is read in the Windows code page {page[2:]}."
    return data.decode(page, "replace"), [note]


def _unmarked(data: bytes) -> str:
    """In UTF-16 every other byte of a table's digits is zero."""
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _likelihood(text: str, page: str, words: Collection[str]) -> tuple[int, int]:
    expected = sum(word in text for word in words if not word.isascii())
    letters = [c.lower() for c in text if not c.isascii() and c not in _SIGNS]
    strays = min(sum(c not in alphabet for c in letters) for alphabet in _ALPHABETS[page])
    if page in _OTHER_SCRIPTS:
        strays += 2 * len(re.findall(r"[A-Za-z][Ͱ-ӿ]|[Ͱ-ӿ][A-Za-z]", text))
    else:
        strays += len(re.findall(r"[À-ž]{4}", text))
    return expected, -strays
