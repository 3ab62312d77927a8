import random
from datetime import date
from itertools import combinations
from xml.etree import ElementTree

import pytest

from apps.methodologies.engine import Flow, constant
from apps.methodologies.engine.findings import Diagram
from apps.methodologies.engine.periods import Period
from apps.methodologies.presentation.chart import chart_drawing, emissions_chart
from apps.methodologies.presentation.diagram import diagram_drawing, flow_diagram
from apps.methodologies.presentation.drawing import Label, Polygon, Rectangle, text_width

YEAR = Period(2021, date(2021, 1, 1), date(2021, 12, 31))


def years(*figures):
    return [
        {"label": f"{2021 + n}–{22 + n}", "baseline": b, "project": p, "leakage": leak}
        for n, (b, p, leak) in enumerate(figures)
    ]


def diagram(*flows):
    made = (Flow(source, target, constant(gj, "GJ"), "heat") for source, target, gj in flows)
    return Diagram("Heat", YEAR, tuple(made))


def shapes(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


def assert_inside(drawing):
    for box in shapes(drawing, Rectangle):
        assert 0 <= box.x <= box.x + box.width <= drawing.width
        assert 0 <= box.y <= box.y + box.height <= drawing.height


def test_bars_are_to_scale_and_leakage_stands_on_project_emissions():
    drawing = chart_drawing(years((1000, 250, 100)))
    baseline, project, leakage = (bar for bar in shapes(drawing, Rectangle) if bar.tip)
    assert project.height == pytest.approx(baseline.height / 4)
    assert leakage.y + leakage.height == pytest.approx(project.y)


def test_a_negative_value_hangs_below_the_axis():
    baseline, leakage = (b for b in shapes(chart_drawing(years((90, 0, -30))), Rectangle) if b.tip)
    assert leakage.y == pytest.approx(baseline.y + baseline.height)


@pytest.mark.parametrize("count", [1, 10, 30])
@pytest.mark.parametrize("figures", [(0, 0, 0), (-5, -2, 0), (0.02, 0.01, 0), (9e9, 1e9, 5)])
def test_any_years_fit_and_their_labels_do_not_touch(count, figures):
    drawing = chart_drawing(years(*[figures] * count))
    assert_inside(drawing)
    labels = [label for label in shapes(drawing, Label) if "–" in label.text]
    assert all(b.x - a.x > text_width(a.text, a.size) for a, b in combinations(labels, 2))


def test_the_chart_gives_its_figures_in_words():
    svg = ElementTree.fromstring(emissions_chart(years((1200, 30, 0))))
    assert svg.get("role") == "img"
    assert "baseline emissions 1,200, project emissions 30" in svg.find("{*}desc").text


def test_zero_flows_are_left_out_and_names_stay_text():
    svg = flow_diagram(diagram(("<b>&", "Process", 5), ("Standby", "Process", 0)))
    assert "<b>&" in [text.text for text in ElementTree.fromstring(svg).findall("{*}text")]
    assert "Standby" not in svg
    assert "style=" not in svg


def test_a_diagram_with_no_flow_says_so():
    assert "Nothing flows" in flow_diagram(diagram(("Boiler", "Process", 0)))


@pytest.mark.parametrize("seed", range(10))
def test_nothing_overlaps_in_any_graph_even_with_cycles(seed):
    chance = random.Random(seed)
    names = [f"Box {n} " + "long name " * chance.randrange(4) for n in range(2 + seed)]
    flows = [(*chance.sample(names, 2), chance.uniform(1, 1e6)) for _ in range(1 + 2 * seed)]
    drawing = diagram_drawing(diagram(*flows))
    assert_inside(drawing)
    assert len(shapes(drawing, Polygon)) == len(flows)
    for a, b in combinations(shapes(drawing, Rectangle), 2):
        apart_across = a.x + a.width <= b.x or b.x + b.width <= a.x
        assert apart_across or a.y + a.height <= b.y or b.y + b.height <= a.y
