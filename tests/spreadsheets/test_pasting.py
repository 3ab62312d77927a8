import pytest

from apps.projects.views.pasting import same_unit
from apps.spreadsheets.pasting import OpenQuestionError, Row, Target, place
from apps.spreadsheets.places import RefusedError

YEARS = ["2021", "2022", "2023", "2024"]
ROWS = [Row("Heat generated", YEARS, ["HG"], "TJ"), Row("Coal: Fired", YEARS, ["Coal"], "t")]
MONTHS = ["2025-01", "2025-02", "2025-03"]


def pasted(text, column="2021", grid=ROWS, **answers):
    cells, _ = place(text.replace("|", "\t"), Target(grid, 0, column), answers, same_unit)
    return " ".join(f"{'hc'[row]}{key[2:]}={text}" for row, key, text in cells)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Heat generated|TJ|#N/A|200|210", "h21=#N/A h22=200 h23=210"),
        ("Heat generated|TJ|n/a|200", "h21=n/a h22=200"),
        ("Steam|TJ|-|-|210|220", "h21=- h22=- h23=210 h24=220"),
        ("Steam|1|2|3|4", "h21=1 h22=2 h23=3 h24=4"),
        ("HG|Nil|tbd|3", "h21=0 h22=tbd h23=3"),
        ("|2|3", "h21= h22=2 h23=3"),
        ("1|2|3|4|Plant records", "h21=1 h22=2 h23=3 h24=4"),
        ("240.000|245.000|250.000,5", "h21=240000 h22=245000 h23=250.000,5"),
        ("1,234|2,345.5", "h21=1234 h22=2,345.5"),
        ("11.2%|#DIV/0!|(3)", "h21=11.2% h22=#DIV/0! h23=-3"),
        ("Heat|GJ|200|x", "h21=200 GJ h22=x"),
        ("Heat (GJ)|200|210", "h21=200 GJ h22=210 GJ"),
        ("=2*3|=4", "h21==2*3 h22==4"),
        ("Year|2024|2022|Total\nHeat|4|2|6", "h24=4 h22=2"),
        ("Table 3\nYear|Heat|Coal\n2022|1|2\n2023|3|4\nTotal|4|6", "h22=1 h23=3 c22=2 c23=4"),
        ("No.|Year|Heat\n1|2022|7\n2|2023|8", "h22=7 h23=8"),
        ("Year 2|Year 3\n5|6", "h22=5 h23=6"),
        ("2020|2021|2022\n1|2|3", "h21=2 h22=3"),
        ("2010|1995\n1|2", "h21=2010 h22=1995 c21=1 c22=2"),
        ("1\n\n3", "h21=1 h22= h23=3"),
    ],
)
def test_each_value_keeps_its_year(text, wanted):
    assert pasted(text) == wanted


@pytest.mark.parametrize(
    ("text", "answers", "wanted"),
    [
        ("240.000|245.000", {"mark": "thousands"}, "h21=240000 h22=245000"),
        ("1,234", {"mark": "decimals"}, "h21=1.234"),
        ("Heat generated|TJ|tbd|200|210", {"start": "2"}, "h21=tbd h22=200 h23=210"),
        ("tbd|200|210", {"start": "0"}, "h21=tbd h22=200 h23=210"),
        ("Share|-|2|3|4|5", {"start": "2"}, "h21=2 h22=3 h23=4 h24=5"),
        ("2021-22|2022-23\n1|2", {"years": "yes"}, "h21=1 h22=2"),
        ("1\n2", {"way": "down"}, "h21=1 c21=2"),
        ("Coal|1|2\nHG|3|4", {"rows": "names"}, "c21=1 c22=2 h21=3 h22=4"),
    ],
)
def test_what_could_go_two_ways_is_asked(text, answers, wanted):
    with pytest.raises(OpenQuestionError) as asked:
        pasted(text)
    assert [asked.value.question.key] == list(answers)
    assert pasted(text, **answers) == wanted


@pytest.mark.parametrize("text", ["1|2|3|4|10", "2011|2012\n1|2", "1|2\n3|4\n5|6"])
def test_what_does_not_fit_is_refused_whole(text):
    with pytest.raises(RefusedError):
        pasted(text)


def test_whatever_is_left_out_is_named():
    notes = place("2020\t2021\tTotal\n1\t2\t3", Target(ROWS, 0, "2021"), {}, same_unit).notes
    assert "“Total”" in notes[0]
    assert "“2020”" in notes[1]


@pytest.mark.parametrize(
    "text", ["Feb-25|5\nMar-25|6", "01/02/2025|5\n01/03/2025|6", "February|March\n5|6"]
)
def test_months_find_their_columns(text):
    assert pasted(text, MONTHS[0], [Row("Steam", MONTHS)]) == "h25-02=5 h25-03=6"
