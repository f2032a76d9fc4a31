"""What a page's scripts say without being run: the Vega-Lite charts written out in them."""

import json
import re
from collections.abc import Iterator
from typing import Any

from recognition.readers import limits
from recognition.readers.vega import is_vega

_OPENING = re.compile(r"(?:(?<![\w$.])(?P<name>[\w$]{1,60}) {0,9}=|[(,:]|\A)\s{0,99}(?=[{\[])")
_TOKEN = re.compile(
    r"""(?:\s|//[^\n]*|/\*(?:[^*]|\*(?!/))*+(?:\*/|\Z))*+
    (?: (?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|`(?:[^`\\$]|\\.|\$(?!\{))*+`)
      | (?P<number>-?(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][+-]?\d{1,3})?)
      | (?P<word>[\w$]+)
      | (?P<sign>[][{}:,])
      # What was scanned in vain is passed over, or each later opening would scan it again.
      | (?P<other>["'][^\n]*+|`[^`$]*+|.|\Z) )""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"""\\x([0-9a-fA-F]{2})|\\(u[0-9a-fA-F]{4}|[\\"nrtbf])|\\(.)|(")""")
_CONSTANTS = {"true": True, "false": False, "null": None, "undefined": None, "NaN": None}
_GOES_ON = re.compile(r"\s{0,99}[.\[]")  # As in [1, 2].map(f), whose value we cannot know.
_CHANGES = re.compile(
    r"""(?<![\w$.])([\w$]{1,60})
    (?: (?:\.[\w$]{1,60}|\[[^][]{1,60}\]){1,9}? [ ]{0,9}[-+*/]?=(?![=>])
      | (?:\.[\w$]{1,60}|\[[^][]{1,60}\]){0,9}? \.(?:push|pop|shift|unshift|splice|forEach)\( )""",
    re.VERBOSE,
)
_REASSIGNS = re.compile(r"(?<![\w$.])([\w$]{1,60}) {0,9}=(?![=>]|\s{0,99}[{\[])")
_EMBEDDING = re.compile(r"""[eE]mbed\(\s{0,99}["']#([\w-]{1,100})["']""")


def specs_in(script: str) -> list[tuple[dict[str, Any], str]]:
    """Each specification, and the id of the element that shows it, or "" where that is not plain."""
    specs = list({id(spec): spec for spec in _written_out(script)}.values())
    holders = _EMBEDDING.findall(script)
    return list(zip(specs, holders if len(holders) == len(specs) else [""] * len(specs), strict=True))


def _written_out(script: str) -> Iterator[dict[str, Any]]:
    """The specifications that are written as JSON or as plain JavaScript objects."""
    if "vega" not in script.lower() and not ("mark" in script and "encoding" in script):
        return
    # What the script goes on to change is not what the page shows.
    changed = {*_CHANGES.findall(script), *_REASSIGNS.findall(script)}
    parser = _Literals(script)
    while opening := _OPENING.search(script, parser.position):
        parser.position = opening.end()
        try:
            value = parser.value()
        except ValueError:
            continue
        if opening["name"] not in changed and not _GOES_ON.match(script, parser.position):
            if opening["name"]:
                parser.variables[opening["name"]] = value
            yield from _specs_within(value)


def _specs_within(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict) and is_vega(value) and not {"$schema", "mark", "layer"}.isdisjoint(value):
        yield value
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _specs_within(part)


class _Literals:
    """Parses values that need no computing. Anything else raises ValueError, with `position` past it."""

    def __init__(self, script: str) -> None:
        self._script = script
        self.position = 0
        self.variables: dict[str, Any] = {}

    def value(self) -> Any:
        return self._value(self._token(), depth=1)

    def _token(self) -> re.Match[str]:
        token = _TOKEN.match(self._script, self.position)
        assert token
        self.position = token.end()
        if token["other"] is not None:
            raise ValueError("not a literal")
        return token

    def _value(self, token: re.Match[str], depth: int) -> Any:
        if depth > limits.MAX_NESTING:
            raise ValueError("too deep")
        if token["text"]:
            return _unquoted(token["text"])
        if number := token["number"]:
            return int(number) if number.lstrip("-").isdigit() else float(number)
        if token["word"] in _CONSTANTS:
            return _CONSTANTS[token["word"]]
        if token["word"] in self.variables:
            return self.variables.pop(token["word"])
        if token["sign"] == "[":
            return [self._value(first, depth + 1) for first in self._items("]")]
        if token["sign"] == "{":
            return dict(self._entry(first, depth + 1) for first in self._items("}"))
        raise ValueError("not a literal")

    def _items(self, closer: str) -> Iterator[re.Match[str]]:
        """The first token of each item. The caller reads the rest of it before asking for the next."""
        while (first := self._token())["sign"] != closer:
            yield first
            if (after := self._token()["sign"]) == closer:
                return
            if after != ",":
                raise ValueError("not a literal")

    def _entry(self, key: re.Match[str], depth: int) -> tuple[str, Any]:
        if key["sign"] or self._token()["sign"] != ":":
            raise ValueError("not a literal")
        name = _unquoted(key["text"]) if key["text"] else key["word"] or key["number"]
        return name, self._value(self._token(), depth)


def _unquoted(literal: str) -> str:
    def as_json(escape: re.Match[str]) -> str:
        code, shared, plain, _ = escape.groups()
        return f"\\u00{code}" if code else f"\\{shared}" if shared else plain or '\\"'

    return str(json.loads(f'"{_ESCAPE.sub(as_json, literal[1:-1])}"', strict=False))
