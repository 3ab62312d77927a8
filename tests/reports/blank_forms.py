"""Made-up blank forms, built in each of the ways that registries build theirs."""

import io

import docx

YEARS = ("Year", "Baseline emissions", "Project emissions", "Leakage", "Emission reductions")
PARAMETER = ("Data/parameter", "Data unit", "Description", "Value(s) applied", "Comments")
SECTIONS = (
    "Purpose of the project",
    "Care for bats",
    "Project boundary",
    "Data and parameters to be monitored",
    "Summary of ex ante estimates",
)
ADVICE = "Tell us about it, at length."


def table(file, rows):
    made = file.add_table(len(rows), len(rows[0]), "Table Grid")
    for cells, row in zip(rows, made.rows, strict=True):
        for words, cell in zip(cells, row.cells, strict=True):
            cell.text = words


def saved(file):
    file.save(output := io.BytesIO())
    return output.getvalue()


def blank(way="styles", sections=SECTIONS):
    file = docx.Document()
    file.sections[0].header.paragraphs[0].text = "Made-up registry: [Project name]"
    table(file, [("Project title", ""), ("Host country", ">>"), ("Registry number", "")])
    for number, title in enumerate(sections, 1):
        if way == "styles":
            file.add_heading(title, 1)
        elif way == "typed":
            file.add_paragraph(f"A.{number}. {title}")
        else:
            file.add_paragraph()
            heading = file.add_table(1, 1).cell(0, 0).paragraphs[0]
            heading.text, heading.style = f"A.{number} {title}", "Heading 2"
        file.add_paragraph().add_run(ADVICE).italic = True
        if way != "styles":
            file.add_paragraph(">>")
        if "parameters" in title:
            table(file, [(label, "") for label in PARAMETER])
        if "estimates" in title:
            table(file, [YEARS, *((label, "", "", "", "") for label in ("Year 1", "…", "Total"))])
    return saved(file)


def rows_of(content):
    """Each table's rows, as text."""
    tables = docx.Document(io.BytesIO(content)).tables
    return [[[cell.text for cell in row.cells] for row in table.rows] for table in tables]


def words_of(content):
    body = docx.Document(io.BytesIO(content)).element.body
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in body.xpath(".//w:p"))
