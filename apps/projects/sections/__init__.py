"""The page of one section of a methodology: a wizard's step, or a topic of data.

It is generated from the section's declarations and from what the evaluation asked for. Whatever
is typed is stored as typed, so the engine alone judges it, for pages and files alike.
"""
