"""What the PDD says, read from the document model."""

import re
from dataclasses import replace
from datetime import date
from functools import cache
from html.parser import HTMLParser

import pytest

from apps.methodologies.additionality import stage_needs
from apps.methodologies.engine import (
    Exhibit,
    Flow,
    InputError,
    Monitoring,
    Parameter,
    Timing,
    choose,
    constant,
    equation,
)
from apps.methodologies.engine import Table as UploadedTable
from apps.methodologies.engine.declarations import Column
from apps.methodologies.engine.quantities import Derived
from apps.reports import memo, pdd
from apps.reports.document import Equation, Figure, Heading, Math, Table, plain, texts
from apps.reports.markup import as_html
from apps.reports.outline import OUTLINE
from apps.reports.sections.graph import below, taken_operands
from tests.support import EXAMPLES, TEST_TEXT, bare_project, entry, example

BOILER = "am0036-new-boiler"


@cache
def built(name):
    result = example(name).calculate()
    return result, pdd.build(result)


def document_of(draft, **options):
    return pdd.build(draft.calculate(), **options)


def section(document, number):
    blocks, inside = [], False
    for block in document.body:
        if isinstance(block, Heading) and block.number:
            inside = block.number == number
        elif inside:
            blocks.append(block)
    return blocks


def words(blocks):
    said = "\n".join(plain(text) for block in blocks for text in texts(block))
    return said.replace("\u00a0", " ")


def table_of(document, number, symbol):
    tables = [words([block]) for block in section(document, number) if isinstance(block, Table)]
    (found,) = (table for table in tables if table.split()[0] == symbol)
    return found


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.ids, self.links, self.text = set(), [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.ids += [value for name, value in attrs if name == "id"]
        self.links += [value for name, value in attrs if name in ("href", "src")]

    def handle_data(self, data):
        self.text.append(data)


@pytest.mark.parametrize("name", EXAMPLES)
class TestEveryExample:
    def test_the_whole_outline_is_there_and_the_contents_lead_to_it(self, name):
        document = built(name)[1]
        assert [heading.number for heading in document.contents] == [p.number for p in OUTLINE]
        page = Page(as_html(document))
        assert page.links == [f"#{anchor}" for anchor in page.ids]

    def test_the_cover_names_the_draft_and_the_credits(self, name):
        result, document = built(name)
        cover = words(document.cover)
        assert result.methodology.source.standing in cover
        assert f"{result.total_credits:,} over the crediting period" in cover

    def test_every_equation_stands_once(self, name):
        result, document = built(name)
        equations = [b for b in section(document, "B.6.1") if isinstance(b, Equation)]
        assert len({(e.caption, e.lines) for e in equations}) == len(equations)
        steps = [b for b in section(document, "Appendix 4") if isinstance(b, Equation)]
        assert not {(e.caption, e.citation) for e in equations} & {
            (e.caption, e.citation) for e in steps
        }
        captions = "\n".join(plain(equation.caption) for equation in (*equations, *steps))
        reductions = [year.reductions for year in result.years]
        for quantity in below(reductions, lambda q: q.value != 0, taken_operands):
            if isinstance(quantity, Derived) and "part year" not in quantity.description:
                assert quantity.description.split("_")[0] in captions

    def test_nothing_reads_like_a_form(self, name):
        document = built(name)[1]
        choices = words(b for n in ("B.2", "B.4", "B.5", "B.6.1") for b in section(document, n))
        assert not re.search(r"\?|\bEnter\b|\bPick\b|\byour?\b", choices)
        assert "(default)" not in words(section(document, "B.6.1"))
        assert "Not stated" not in words(section(document, "B.7.1"))

    def test_zeros_are_gathered_and_no_branch_is_shown_that_is_not_taken(self, name):
        equations = words(b for b in built(name)[1].body if isinstance(b, Equation))
        # A term may still be zero in some years, which its equation then names.
        zeros = re.findall(r".*= 0(?![.,]?\d)(?! [×+−]).*", equations)
        assert [
            line for line in zeros if not re.search(r" (in \d{4}|for )|^(LE?|PE)_y", line)
        ] == []
        assert ", otherwise " not in equations

    def test_every_parameter_is_fixed_or_monitored(self, name):
        result, document = built(name)
        fixed, monitored = (words(section(document, n)) for n in ("B.6.2", "B.7.1"))
        for need in result.needs.values():
            is_given = any(leaf.origin for leaf in need.leaves.values())
            if is_given and need not in stage_needs(result):
                where = monitored if need.declaration.monitoring else fixed
                assert need.declaration.label.split("_")[0] in where

    def test_no_symbol_is_left_raw(self, name):
        result = built(name)[0]
        # Users' own words stay as they are, so the examples' are left out.
        inputs = replace(result.inputs, details={}, answers={}, verdicts={})
        typed = " ".join(f"{e.source} {e.procedure}" for e in inputs.entries.values())
        text = " ".join(Page(as_html(pdd.build(replace(result, inputs=inputs)))).text)
        raw = set(re.findall(r"(?<![\w.])[^\W_]+_[\w,]*\w", text))
        assert {symbol for symbol in raw if symbol not in typed} == set()

    def test_every_table_fills_its_columns(self, name):
        for table in (block for block in built(name)[1].body if isinstance(block, Table)):
            assert sum(table.widths) == pytest.approx(1)
            assert {sum(cell.span for cell in row.cells) for row in table.rows} == {
                len(table.widths)
            }


def test_equations_run_from_the_result_down_with_a_key():
    first, second, *_ = (b for b in section(built(BOILER)[1], "B.6.1") if isinstance(b, Equation))
    assert plain(Math(first.lines[0].box)) == "ER_y = BE_y − PE_y − LE_y"
    assert first.citation == "AM0036 v06.0, eq. 14"
    assert [plain(symbol) for symbol, _ in first.key] == ["BE_y", "PE_y", "LE_y"]
    assert plain(Math(second.lines[0].box)).startswith("BE_y =")


def test_a_parameter_has_its_items_years_source_evidence_and_purpose():
    evidence = {"lists.fossil_fuels.coal.parameters.FC": ["ledger.pdf", "plan.xlsx"]}
    table = table_of(document_of(example(BOILER), evidence=evidence), "B.7.1", "FC_i,y")
    assert "Coal, t | 1,460 | 1,215 | 985" in table
    assert "Natural gas, m³ | 0 | 0 | 512,300" in table
    assert "Fuel oil: 0 t in every year" in table
    assert "Coal, Natural gas: Fuel plan · Estimate" in table
    assert "Evidence | Coal: ledger.pdf, plan.xlsx" in table


def test_the_purpose_of_data_follows_the_graph():
    document = built(BOILER)[1]
    assert table_of(document, "B.6.2", "η_heat,FF").count("Purpose of data | Baseline emissions\n")
    assert table_of(document, "B.7.1", "EC_PJ,y").endswith("Purpose of data | Project emissions")


def test_a_value_stands_in_the_unit_that_it_was_entered_in():
    draft = example(BOILER).set("parameters.eta_heat_FF", entry("86,3", "%"))
    assert "86.3 % (used as 0.863)" in table_of(document_of(draft), "B.6.2", "η_heat,FF")


def test_a_default_is_marked_with_its_source_and_limit():
    draft = example(BOILER).remove("lists.site_fuels.diesel.parameters.NCV")
    monitored = words(section(document_of(draft), "B.7.1"))
    assert re.search(r"Diesel for loaders: 43\.3 \S+ \(default\)", monitored)
    assert re.search(r"IPCC.*: upper limit\.", monitored)


def test_a_prescribed_figure_has_a_table():
    assert "129 g CO₂/(t km) (default)" in table_of(built(BOILER)[1], "B.6.2", "EF_CO2,f")


def test_an_unconfirmed_default_is_marked_and_listed():
    result = example(BOILER).calculate()
    row = next(row for row in result.default_rows if row.table == "tool12-freight")
    document = document_of(example(BOILER).set("defaults", [row.as_text() | {"confirmed": "no"}]))
    assert "Unconfirmed" in table_of(document, "B.6.2", "EF_CO2,f")
    assert f"{row.label} | 129 g CO₂/(t km)" in words(section(document, "Appendix 8"))


def test_a_failed_condition_shows_on_the_cover_and_in_the_summary():
    document = document_of(example(BOILER).set("applicability.storage.answer", "no"))
    assert "a requirement is not met" in words(document.cover)
    assert "more than a year. (para. 3(f)) | Not met" in words(section(document, "B.2"))
    assert "no year earns any" in words(section(document, "B.6.4"))


def test_a_year_in_breach_is_named_and_is_not_the_worked_year():
    draft = example(BOILER).set("lists.fossil_fuels.coal.parameters.FC.values.2021", 90000)
    document = document_of(draft)
    assert "Condition N1 | Not met | Met | Met" in words(section(document, "B.2"))
    assert "2021 breaks a condition" in words(section(document, "B.6.4"))
    assert "The year 2021" not in words(section(document, "B.6.3"))


def test_the_end_of_the_equipments_life_is_stated_and_its_year_is_not_worked():
    path = "lists.existing_equipment.boiler.parameters.end_of_life.value"
    document = document_of(example(BOILER).set(path, "2022-07-01"))
    for number in ("B.6.4", "C.3.3"):
        assert "Nothing is credited from 1 Jul 2022" in words(section(document, number))
    assert "The year 2021" in words(section(document, "B.6.3"))


def test_alternatives_stand_with_their_grounds():
    baseline = words(section(built(BOILER)[1], "B.4"))
    assert "Ruled out\nA barrier | The gas line can supply only a small part" in baseline
    assert "Selected | It needs no investment" in baseline


def test_the_scheme_has_its_own_terms():
    document = document_of(example(BOILER).set("scheme", "india-ccts"))
    assert "Non-obligated entities" in [h.title for h in document.contents]
    assert "Part" not in words([*document.cover, *document.contents])
    assert "Estimated CCCs" in words(document.cover)
    assert "CER" not in words(document.body)


def test_sections_with_nothing_to_say_are_stated_blank():
    document = document_of(example(BOILER).remove("details").remove("narrative"))
    assert section(document, "A.1") == section(document, "D.2") == [pdd.UNWRITTEN]
    assert section(document, "Appendix 7") == [pdd.BLANK]


def test_the_record_names_the_run_and_the_tables():
    result = example(BOILER).calculate()
    document = pdd.build(result, run_id="r-42", generated_on=date(2026, 3, 4))
    assert document.footer == "AM0036 v06.0 · Run r-42 · 4 Mar 2026"
    appendix = words(section(document, "Appendix 8"))
    assert result.tables_version in appendix
    assert "garbled in the draft" not in appendix


def test_findings_and_readings_are_in_the_memo():
    said = words(memo.build(built(BOILER)[0]).body)
    assert "The equation is garbled in the draft" in said
    assert "TOOL09 v03.0 | Highest result of the boiler's efficiency tests" in said


def test_a_projects_own_procedures_replace_the_starting_text():
    draft = example(BOILER).set("parameters.EC_PJ.accuracy", "Class 0.2s")
    table = table_of(
        document_of(draft.set("parameters.EC_PJ.qa_qc", "Two meters")), "B.7.1", "EC_PJ,y"
    )
    assert "Electricity meter.\nAccuracy: Class 0.2s\nCalibration: By an accredited body" in table
    assert "QA/QC procedures | Two meters" in table


def test_a_combined_margin_that_is_worked_out_has_its_table():
    result, document = built("am0036-own-grid")
    table = table_of(document, "B.6.2", "EF_grid,y")
    assert f"{result.find('EF_grid,y', result.years[0].period.key).value:.4f}"[:5] in table
    assert "EF_grid,OM = " in table


def test_article_6_4_shows_its_levies_and_owns_up_to_no_adjustment():
    document = document_of(example(BOILER).set("scheme", "article-6.4"))
    assert "The credits are unadjusted" in words(document.cover)
    assert "Received, after levies" in words(document.cover)
    assert "Share for the Adaptation Fund" in words(section(document, "B.6.4"))


def test_users_text_stays_text():
    typed = '<img src="logo.png"> & "BE_y" {participants}'
    draft = example(BOILER)
    for path in ("title", "details.notice", "lists.biomass.husk.name", "parameters.EC_PJ.source"):
        draft.set(path, typed)
    page = Page(as_html(document_of(draft, run_id=typed)))
    assert "img" not in page.tags
    assert typed in page.text
    assert all(link.startswith("#") for link in page.links)


def test_an_incomplete_result_is_refused():
    with pytest.raises(InputError, match="EC_PJ"):
        pdd.build(example(BOILER).remove("parameters.EC_PJ").assess())


MASS = Parameter("m", "Mass", symbol="m_y", unit="tCO2e", amount=True, cite=TEST_TEXT.eq(1))


def mass_project(value, years=(2021, 2021), baseline=lambda y: y[MASS], **declared):
    tree = {"parameters": {"m": entry(value, "t")}}
    return bare_project([MASS], baseline, years=years, tree=tree, **declared)


def test_the_summary_has_totals_years_and_averages_with_a_part_year():
    draft = mass_project(1200.5, (2021, 2023)).set("crediting_period.start", "2021-07-01")
    document = document_of(draft.set("crediting_period.part_years", "months"))
    summary = words(section(document, "B.6.4"))
    assert "2021\n1 Jul 2021 to 31 Dec 2021 | 600 | 0 | 0 | 600 | 600" in summary
    assert "Total | 3,001 | 0 | 0 | 3,001 | 3,000" in summary
    assert "Crediting years | 2.5" in summary
    assert "The year 2022" in words(section(document, "B.6.3"))
    assert "1,200.5 t in every full year" in table_of(document, "B.6.2", "m_y")


def test_a_large_value_keeps_the_decimals_that_rounding_down_drops():
    worked = words(section(document_of(mass_project("1441679.55", (2021, 2030))), "B.6.3"))
    assert "round down(max(1,441,679.55; 0)) = 1,441,679 t CO₂e" in worked
    assert "Quantity | 2021 to 2030" in worked


def test_a_sum_over_part_of_a_list_names_its_items():
    equations = words(built("am0036-more-biomass")[1].body)
    assert re.search(r"LE_BR,Div,y = .* counting Chips", equations)


def test_thirty_years_are_dealt_into_tables_that_fit():
    values = {year: year * 1000 for year in range(2021, 2051)}
    document = document_of(mass_project(values, (2021, 2050)))
    (form,) = (block for block in section(document, "B.6.2") if isinstance(block, Table))
    inner = [table for row in form.rows for cell in row.cells for table in cell.tables]
    assert max(len(table.widths) for table in inner) <= 7
    assert [c.text for t in inner for c in t.rows[1].cells[1:]] == [
        f"{v:,}" for v in values.values()
    ]


@pytest.mark.parametrize(
    ("mass", "working"),
    [
        (8, "BE_y = 8 × 2 = 16 t CO₂e, as 8 > 5 t CO₂e plenty"),
        (4, "= 4 t CO₂e, as 4 ≤ 5 t CO₂e little"),
    ],
)
def test_the_worked_year_shows_the_branch_taken(mass, working):
    draft = mass_project(
        mass,
        baseline=lambda y: choose(
            y[MASS] > constant(5, "tCO2e"), y[MASS] * 2, y[MASS], ("plenty", "little")
        ),
    )
    assert working in words(section(document_of(draft), "B.6.3"))


def test_exhibits_and_the_worked_years_diagram_are_shown():
    def check(y):
        y.show(Exhibit("Cases", ("Year", "Mass"), ((y.year.label, y[MASS]),)))
        y.draw("Flows", [Flow("Store", "Boiler", y[MASS], "fuel")])

    values = {2021: 1, 2022: 20.25, 2023: 30}
    blocks = section(document_of(mass_project(values, (2021, 2023), checks=(check,))), "B.6.3")
    assert "Year | Mass (t CO₂e)\n2021 | 1.00\n2022 | 20.25\n2023 | 30.00" in words(blocks)
    assert [b.drawing.title for b in blocks if isinstance(b, Figure)] == ["Flows, 2022"]


def test_a_series_is_summarised():
    hourly = replace(MASS, timing=Timing.SERIES, amount=False, monitoring=Monitoring("Hourly"))
    doubled = equation("d_h", "tCO2e", cite=TEST_TEXT.eq(3), description="Twice")(
        lambda y: y[hourly] * 2
    )
    tree = {"parameters": {"m": entry({2021: [1, 2, 6]}, "t")}}
    document = document_of(bare_project([hourly], lambda y: y.series_total(doubled(y)), tree=tree))
    assert "2021 | 3 | 1 | 3 | 6" in table_of(document, "B.7.1", "m_y")
    assert "d_h = m_y × 2 for each row of the data" in words(section(document, "B.6.3"))


def test_an_uploaded_table_is_summarised():
    columns = (Column("mass", "Mass", unit="tCO2e"),)
    plants = UploadedTable("plants", "Plants", columns=columns, cite=TEST_TEXT.eq(1))

    def baseline(y):
        return sum(row.leaf("mass", "m_p", f"Plant {row.line}") for row in y[plants])

    tree = {"tables": {"plants": {"value": "mass\n10\n30\n", "source": "Register"}}}
    table = table_of(document_of(bare_project([plants], baseline, tree=tree)), "B.6.2", "Plants")
    assert "A table of 2 rows" in table
    assert "Mass, t CO₂e | 2 | 10 | 20 | 30" in table


def test_a_section_that_is_marked_complete_with_no_text_is_deliberately_blank():
    document = document_of(example(BOILER).remove("narrative.debundling.text"))
    assert section(document, "A.7") == [pdd.BLANK]
