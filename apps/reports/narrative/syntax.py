"""The authors' Markdown: no raw HTML, but tables, live values, subscripts and superscripts."""

from __future__ import annotations

import re

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode

_OWN = re.compile(
    r"\{\{(?P<reference>[^{}\n]{1,300})\}\}"
    r"|~(?P<subscript>\w[\w,]{0,19})~"
    r"|\^(?P<superscript>[-−+]?\w{1,20})\^"
)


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


def parse(text: str) -> SyntaxTreeNode:
    tokens = _PARSER.parse(text)
    inline = (child for token in tokens for child in token.children or ())
    if any(token.level > DEEPEST for token in (*tokens, *inline)):
        raise TooDeepError
    return SyntaxTreeNode(tokens)
