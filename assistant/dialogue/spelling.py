"""Spelling a label, for names that a voice makes unclear."""

import unicodedata

_NAMES = {" ": "space", ".": "dot", "-": "dash", "/": "slash", "'": "apostrophe", "%": "percent"}


def spell(text: str) -> str:
    """The characters of the text, named one by one."""
    return ", ".join(_name(character) for character in text)


def _name(character: str) -> str:
    if character.isascii() and character.isalnum():
        return character.upper()
    name = _NAMES.get(character) or unicodedata.name(character, "unknown sign").lower()
    _, is_latin, letter = name.partition(" letter ")
    return letter.capitalize() if is_latin and name.startswith("latin") else name
