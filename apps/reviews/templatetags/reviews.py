import re
from difflib import SequenceMatcher

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from apps.accounts.models import User

from ..models import Notification
from ..notifications import notifications_of

register = template.Library()

CONTEXT = 12  # words kept on each side of a change


@register.filter
def changed_to(before: str, after: str) -> SafeString:
    """A text with the words that were struck out and put in."""
    old, new = (re.findall(r"\S+\s*", f"{text} ") for text in (before, after))
    parts: list[str] = []
    for action, i, j, k, m in SequenceMatcher(None, old, new).get_opcodes():
        if action == "equal":
            same = old[i:j]
            kept = [*same[:CONTEXT], "… ", *same[-CONTEXT:]] if j - i > 3 * CONTEXT else same
            parts.append(escape("".join(kept)))
            continue
        for tag, words in (("del", old[i:j]), ("ins", new[k:m])):
            parts += [format_html("<{0}>{1}</{0}>", tag, "".join(words))] if words else []
    return mark_safe("".join(parts))


@register.simple_tag
def unread_notifications(user: User) -> int:
    # Every page asks, and the query for who may see a review takes long to build.
    any_unread = Notification.objects.filter(user=user, read=False).exists()
    return notifications_of(user).filter(read=False).count() if any_unread else 0
