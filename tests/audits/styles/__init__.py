"""Made-up workbooks in eight styles, each with mistakes to plant. The labels are model-labelled."""

from . import biogas, blocks, modeller, monthly, sheet_a_year, stacked, sugar_mill, symbols

STYLES = {
    style.__name__.rpartition(".")[2]: style
    for style in (biogas, blocks, modeller, monthly, sheet_a_year, stacked, sugar_mill, symbols)
}
