"""Filling a registry's own Word form. It needs no database and no Django settings.

`opening` and `outline` read a form, `contents` says what there is to put in it, `matching`
proposes what goes where, and `filling` does it.
"""
