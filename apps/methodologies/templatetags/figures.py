"""Template filters for numbers, units, symbols and findings. Every template has them."""

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from ..engine.numbers import format_number, format_tonnes
from ..engine.units import Unit, pretty
from ..presentation.naming import in_words, split_symbols
from ..presentation.tornado import signed
from ..presentation.typeset import symbol_html

register = template.Library()
register.filter("number", format_number)
register.filter("tonnes", format_tonnes)
register.filter(in_words)
register.filter(signed)


@register.filter
def unit(shown: Unit | str) -> str:
    return pretty(shown)


@register.filter
def symbol(text: str) -> SafeString:
    return mark_safe(symbol_html(text))


@register.filter
def prose(words: str) -> SafeString:
    """A methodology's words, with the symbols in them typeset."""
    pieces = split_symbols(words)
    return mark_safe("".join(symbol_html(t) if is_symbol else escape(t) for t, is_symbol in pieces))
