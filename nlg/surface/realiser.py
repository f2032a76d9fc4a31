"""pyrealb, loaded on first use and without its French lexicon, which is half the cost of importing it."""

import gc
import importlib
import importlib.machinery
import importlib.util
import io
import json
import sys
from functools import cache
from pathlib import Path
from typing import Any


class _OnDemand(dict[str, Any]):
    """pyrealb's data by language. French still loads if another part of the program asks for it."""

    def __init__(self, english: Any, pattern: Path) -> None:
        super().__init__(en=english)
        self._pattern = pattern

    def __missing__(self, language: str) -> Any:
        path = self._pattern.with_name(self._pattern.name.format(language))
        return self.setdefault(language, json.loads(path.read_text(encoding="utf-8")))


@cache
def pyrealb() -> Any:
    """The pyrealb module."""
    collecting = gc.isenabled()
    gc.disable()  # The lexicon is 100,000 new objects, and none is garbage.
    try:
        if "pyrealb" not in sys.modules:
            _load_english_lexicon()
        return importlib.import_module("pyrealb")
    finally:
        if collecting:
            gc.enable()


def _load_english_lexicon() -> None:
    """Run pyrealb's lexicon module ahead of its package, with an `open` that finds French empty."""
    package = importlib.util.find_spec("pyrealb")
    folders = list(package.submodule_search_locations or ()) if package else []
    spec = importlib.machinery.PathFinder.find_spec("pyrealb.Lexicon", folders)
    if spec is None or spec.loader is None:
        return  # A frozen program: the ordinary import works, only more slowly.
    module = importlib.util.module_from_spec(spec)
    vars(module)["open"] = _open_english
    spec.loader.exec_module(module)
    store, data = vars(module)["__lexicon"], Path(module.datadir)
    store.lexicon = _OnDemand(store.lexicon["en"], data / "lexicon-{}.json")
    store.rules = _OnDemand(store.rules["en"], data / "rules-{}.json")
    sys.modules[spec.name] = module


def _open_english(path: str, encoding: str) -> io.StringIO:
    return io.StringIO("{}" if path.endswith("-fr.json") else Path(path).read_text(encoding=encoding))
