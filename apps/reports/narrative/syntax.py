"""The authors' Markdown: no raw HTML, but tables, live values, subscripts and superscripts."""

from __future__ import annotations

import re

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode

_OWN = re.compile(
    r"\{\{(?P<reference>[^{}\n]{1,300})\}\}"
    r"|~(?P<subscript>\w(?:[\w,.\-]{0,18}\w)?)~"
    r"|\^(?P<superscript>[-−+]?\w(?:[\w.]{0,18}\w)?)\^"
    r"|(?P<hardbreak><br ?/?>)"  # a table's cell has no other way to break its line
    r"|(?P<text>(?<=[^\W_]|[)%}])\*(?=[^\W_]|[({])|(?<=\d)\*\*(?=\d))"  # 2*50 MW is a product
)
_BAR = re.compile(r"(?<!\\)\|")
_RULE = re.compile(r"\|?(?: *:?-+:? *\|)+(?: *:?-+:? *)?")


def _own_marks(state: StateInline, silent: bool) -> bool:
    found = _OWN.match(state.src, state.pos, state.posMax)
    if not found or not found.lastgroup:
        return False
    if not silent:
        state.push(found.lastgroup, "", 0).content = found[found.lastgroup].strip()
    state.pos = found.end()
    return True


class _Parser(MarkdownIt):
    """An address is only ever printed or looked up by name, so it stays as it was typed."""

    def normalizeLink(self, url: str) -> str:
        return url

    def validateLink(self, url: str) -> bool:
        return True


# Rules that would swallow or restyle what someone typed as plain text are left off.
_PARSER = _Parser("zero", {"maxNesting": 100}).enable(
    ["heading", "list", "blockquote", "table", "newline", "escape", "emphasis", "link", "image"]
)
_PARSER.inline.ruler.before("emphasis", "own_marks", _own_marks)
DEEPEST = 40


class TooDeepError(ValueError):
    """Lists, quotations or emphasis are nested beyond what can be laid out."""


def _cells(line: str) -> list[str]:
    return _BAR.split(re.sub(r"^\||(?<!\\)\|$", "", line.strip()))


def _widened(text: str) -> str:
    """Markdown drops the cells that a row has beyond its header's, so the header gains columns."""
    lines, rule = text.split("\n"), 0
    widths: dict[int, int] = {}
    for at, line in enumerate(lines):
        if not rule and at and "|" in lines[at - 1] and _RULE.fullmatch(line.strip()):
            rule = at
        rule = rule if line.strip() else 0
        if rule:
            widths[rule] = max(widths.get(rule, len(_cells(lines[at - 1]))), len(_cells(line)))
    for rule, width in widths.items():
        for at, filler in ((rule - 1, " "), (rule, "---")):
            if (more := width - len(cells := _cells(lines[at]))) > 0:
                lines[at] = f"|{'|'.join([*cells, *[filler] * more])}|"
    return "\n".join(lines)


def parse(text: str) -> SyntaxTreeNode:
    tokens = _PARSER.parse(_widened(text))
    inline = (child for token in tokens for child in token.children or ())
    if any(token.level > DEEPEST for token in (*tokens, *inline)):
        raise TooDeepError
    return SyntaxTreeNode(tokens)
