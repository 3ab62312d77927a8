"""Made-up workbooks in six styles, each with mistakes to plant. The labels are model-labelled."""

from . import modeller, monthly, sheet_a_year, stacked, sugar_mill, symbols

STYLES = {
    style.__name__.rpartition(".")[2]: style
    for style in (modeller, monthly, sheet_a_year, stacked, sugar_mill, symbols)
}
