"""The words that plants' files use, in English and some other languages."""

import re
import unicodedata
from functools import cached_property, lru_cache


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case without accents or punctuation: the form that the patterns here match."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})", " ", text[:300].replace("#", " no "))
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    return " ".join(re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", letters)))


def slug(text: str) -> str:
    return "-".join(re.findall(r"[^\s!-/:-@\[-`{-~]+", text.casefold()))


def spelt(names: str) -> str:
    """Words of another script, as alternatives in the form that `plain` gives them."""
    return "|".join(map(plain, names.split()))


class Words:
    def __init__(self, alternatives: str) -> None:
        self._alternatives = alternatives

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        return re.compile(rf"\b(?:{self._alternatives})\b")

    def within(self, text: str) -> bool:
        return bool(self._pattern.search(plain(text)))

    def match(self, text: str) -> bool:
        return bool(self._pattern.fullmatch(plain(text)))


_MONTH_NAMES = (
    "january januar janner janvier janv enero ene janeiro gennaio gen januari ocak январь янв",
    "february februar fevrier fevr fev febrero fevereiro febbraio februari subat февраль фев",
    "march marz maerz mrz mars marzo marco maart mrt maret mart март мар",
    "april avril avr abril abr aprile nisan апрель апр",
    "may mai mayo maio maggio mag mei mayıs mayis маи",
    "june juni juin junio junho giugno giu haziran июнь июн",
    "july juli juillet juil julio julho luglio lug temmuz июль июл",
    "august aout agosto ago augustus agustus agu agustos август авг",
    "september sept septembre septiembre setembro set settembre eylul сентябрь сен",
    "october oktober okt octobre octubre outubro out ottobre ott ekim октябрь окт",
    "november novembre noviembre novembro kasım kasim ноябрь ноя",
    "december dezember dez decembre diciembre dic dezembro dicembre desember des aralık декабрь",
)
MONTHS = {
    name: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in (names[:3], *names.split())
}
ALSO_WORDS = frozenset({"gen", "out", "set", "des", "mag", "ago"})  # months in some languages
WEEKDAY = Words(
    "(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so"
    "|(mon|diens|donners|frei|sams|sonn)tag|mittwoch"
)

_CLOCK = "time|hours?|hrs?|uhrzeit|zeit|stunde|heure|hora|ora|jam|saat|время|时间|tijd|gio|"
_CLOCK += spelt("เวลา समय الوقت")
_STARTS = (
    "from|start|begin(ning)?|von|beginn|debut|du|desde|inicio|van|dari|tu ngay|开始(时间|日期)?"
)
_ENDS = "to|end(ing)?|until|till|bis|ende|fin|au|hasta|fim|ate|sampai|đen( ngay)?|结束(时间|日期)?"
_STARTS += "|" + spelt("ตั้งแต่ เริ่ม")
_ENDS += "|" + spelt("ถึง สิ้นสุด")
DATE = Words(
    "dated?|dt|datetime|timestamp|time stamp|period|datum|zeitstempel|zeitraum|fecha|data|periode"
    f"|periodo|tanggal|tarih|дата|日期|日付|week (of|ending|starting)|^({_STARTS}|{_ENDS})$"
    f"|^ngay( thang)?$|thoi gian|{spelt('วันที่ วันเดือนปี दिनांक तारीख التاريخ 날짜 일자')}"
)
DAY = Words("day|day (no|of month)|dd|tag|jour|dia|giorno|日")
MONTH = Words(
    "months?|month (no|name|year)|mon|mm|monat|mois|mes|mese|maand|bulan|месяц|月份?|thang|ay|"
    + spelt("เดือน माह महीना الشهر")
)
YEAR = Words(
    "((calendar|financial|fiscal) )?years?|yr|yyyy|f ?y|vintage|jahr|annee|ano|anno|jaar|tahun"
    "|год|年份?|nam|yıl|" + spelt("ปี พ.ศ. वर्ष السنة")
)
CLOCK = Words(
    f"((reading|start|local|log) )?({_CLOCK})( (of day|no|ending|beginning|slot|block|{_CLOCK}|h"
    f"|hh mm( ss)?|ist|utc|from))*|({_STARTS})( time)?|(end|finish|stop|to|until) time"
)
END = Words(_ENDS)
ENDING = Words("ending|ended")

_TOTALS = "tong( cong| so)?|razem|celkem|kokku|yhteensa|" + spelt(
    "รวม รวมทั้งหมด รวมทั้งสิ้น ยอดรวม कुल योग المجموع الإجمالي 합계 總計 小计"
)
TOTAL = Words(
    "(sub|grand)?totals?|sum|summe|gesamt|insgesamt|zwischensumme|totale|totaal|somme|suma|soma"
    "|jumlah|toplam|итого|всего|合计|总计|合計|ytd|annual|" + _TOTALS
)
ONLY_TOTAL = Words(
    "((sub|grand|day|daily|monthly) ?)?totals?|sum|summe|gesamt|totale|totaal|итого|合计|总计|合計|"
    + _TOTALS
)
SUBPERIOD = Words(
    r"(week|wk|kw|w|h|half|fortnight|quarter|qtr) ?\d{0,2}|\d\w\w (week|half|quarter)"
)
STATISTIC = Words(
    "average|avg|mean|median|max(imum)?|min(imum)?|std|stdev|count|mittel(wert)?|durchschnitt"
    "|moyenne|promedio|media|cumulative|c f|carried forward|trung binh|rata rata|平均|"
    + spelt("เฉลี่ย ค่าเฉลี่ย औसत")
)
OPENING = Words(
    "opening|initial|previous|prev|last month|b f|brought forward|closing of|vormonat"
    "|anfangsstand|ubertrag|start reading|old reading"
)
CLOSING = Words("closing|final|current|present|endstand|end reading|new reading")

UNIT = Words("units?( of measure(ment)?)?|uom|u o m|einheit|unite|unidad|unidade|unita|satuan|单位")
YES_OR_NO = Words("yes|no|y|n|true|false|ja|nein|oui|non|si|sim|nao|ok|on|off|是|否")
VALUE = Words("values?|val|amount|qty|quantity|readings?|figure|wert|menge|valeur|valor|data")
NAMING = Words(
    "(type of )?(parameters?|variable|tag|fuel|material|commodity|particulars|metric|series|residue"
    "|measure(ment)?|quantity|item|indicator|channel|sensor|kennzahl|brennstoff|parametro|parametre)"
    "( (name|type|id|code|no|description))?"
)
EQUIPMENT = Words(
    "(meter|boiler|kiln|unit|turbine|line|feeder|site|plant|zahler|kessel)"
    "( (no|nr|id|number|name|serial( no| number)?))?"
)
METER = Words("meter|zahler")
DETAIL = Words(
    "shift|schicht|turno|batch|lot|truck|lorry|vehicle|trip|invoice|bill|challan|ticket|slip|grn"
    "|supplier|vendor|party|sample|delivery|receipt"
)
# Under these a number names something. Under “Receipt” or “Invoice” it may be an amount.
NUMBERED = Words("shift|schicht|turno|batch|lot|truck|lorry|vehicle|challan|ticket|slip|grn")
REMARK = Words(
    "remarks?|comments?|notes?|observations?|reason|status|flag|quality|operator|sign(ature)?|by"
    "|bemerkung(en)?|kommentar|observaciones|remarques?|weekday"
)
NUMBERING = Words(
    "((s|sl|sr|serial|row|week|wk|lfd) ?)(no|nr|number)|no|nr|sn|sl|sr|id|row|week|wk|serial"
    r"|unnamed \d+|(?!.* of ).* (no|nr|id|number|code)"
)

REGISTER = Words(
    "registers?|cumulative|cumul|cumm?|accumulated|totali[sz]er|totali[sz]ed|counter|odometer"
    "|integrator|meter readings?|meter index|running total|ytd|mtd|to date|zahlerstand"
    "|zaehlerstand|kumuliert|acumulad[oa]|releve"
)
CUMULATIVE = Words("cumulative|cumul|cumm?|accumulated|running total|ytd|mtd|to date|kumuliert")
READING = Words("readings?|rdg|meter|index|stand|lectura|leitura")
AMOUNT = Words("consumption|consumed|difference|diff|usage|daily|hourly|verbrauch")
LEVEL = Words(
    "stocks?|inventory|balance|level|bestand|temp|temperature|pressure|moisture|ncv|gcv|price|rate"
    "|efficiency|ratio|factor|mf|ph"
)
MULTIPLIER = Words("m ?f|multiplier|multipl(ying|ication) factor|meter constant|ct ratio")
METER_CHANGE = (
    r"(?i)(meter|z.hler).{0,20}(replac|chang|swap|reset|wechsel|tausch)"
    r"|(new|old|replac\w*( of)?|chang\w*( of)?) meter|^(replaced|reset)$"
)
PRINTED = Words("exported|printed|generated|created|downloaded|issued|revised|run on|commissioned")
NOT_THE_DATE = Words("next|last|previous|due|since|remarks?|notes?|shutdown|calibrat\\w+|approved")
TIMESTAMP = Words("time ?stamp|date ?time|date and time|zeitstempel")
