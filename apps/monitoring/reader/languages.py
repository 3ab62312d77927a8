"""Dates in scripts and calendars that the other patterns do not split into words."""

import re
import unicodedata
from functools import lru_cache

BUDDHIST_ERA = 543  # years ahead of the common one
_MONTHS = {
    "jan": "มกราคม ม.ค. जनवरी يناير 一月 января styczeń stycznia",
    "feb": "กุมภาพันธ์ ก.พ. फरवरी फ़रवरी فبراير 二月 февраля luty lutego",
    "mar": "มีนาคม มี.ค. मार्च مارس 三月 марта marzec marca",
    "apr": "เมษายน เม.ย. अप्रैल أبريل ابريل 四月 апреля kwiecień kwietnia",
    "may": "พฤษภาคม พ.ค. मई مايو 五月 мая maja",
    "jun": "มิถุนายน มิ.ย. जून يونيو 六月 июня czerwiec czerwca",
    "jul": "กรกฎาคม ก.ค. जुलाई يوليو 七月 июля lipiec lipca",
    "aug": "สิงหาคม ส.ค. अगस्त أغسطس اغسطس 八月 августа sierpień sierpnia",
    "sep": "กันยายน ก.ย. सितंबर सितम्बर سبتمبر 九月 сентября wrzesień września",
    "oct": "ตุลาคม ต.ค. अक्टूबर अक्तूबर أكتوبر اكتوبر 十月 октября październik października",
    "nov": "พฤศจิกายน พ.ย. नवंबर नवम्बर نوفمبر 十一月 ноября listopad listopada",
    "dec": "ธันวาคม ธ.ค. दिसंबर दिसम्बर ديسمبر 十二月 декабря grudzień grudnia",
}
_ENGLISH = {
    unicodedata.normalize("NFKC", spelt): month
    for month, names in _MONTHS.items()
    for name in names.split()
    for spelt in (name, name.rstrip("."))
}
_NAMES = re.compile("|".join(map(re.escape, sorted(_ENGLISH, key=len, reverse=True))))
_NUMBERED = re.compile(r"(?<![^\W\d])(?:th[aá]ng|thg|bulan) ?(1[0-2]|0?[1-9])(?!\d)")
_SHORT = re.compile(r"^th? ?(1[0-2]|0?[1-9])(?=[-/. ]\d{4}$)")  # T3/2025
_ASIDES = re.compile(r"พ\.ศ\.?|ค\.ศ\.?|ประจําเดือน|เดือน|วันที่|ปี|\b(?:ngày|ngay|năm|nam)\b")
_REPUBLIC_OF_CHINA = re.compile(r"^(?:民國|民国)?(1[0-2]\d)(?=[/.年]\d\d?[/.月]\d\d?日?$)")


@lru_cache(maxsize=4096)
def anglicised(text: str) -> str:
    """Lower-case text with its months in English, and its digits as ours."""
    text = _REPUBLIC_OF_CHINA.sub(lambda found: str(int(found[1]) + 1911), text)
    text = "".join(str(unicodedata.decimal(letter, letter)) for letter in text)
    named = _NAMES.sub(lambda found: f" {_ENGLISH[found[0]]} ", text)
    for pattern in (_NUMBERED, _SHORT):
        named = pattern.sub(lambda found: f" {list(_MONTHS)[int(found[1]) - 1]} ", named)
    named = _ASIDES.sub(" ", named)
    return text if named == text else " ".join(named.split())


def common_era(year: int) -> int:
    """No plant has readings from the year 2568, but Thailand's count 2025 so."""
    return year - BUDDHIST_ERA if 2520 <= year <= 2620 else year


def is_thai(text: str) -> bool:
    return bool(re.search("[\u0e00-\u0e7f]", text))
