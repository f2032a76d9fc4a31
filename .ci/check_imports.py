"""Fails when an import runs against the layers: assistant to nlg to recognition."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

_OUTSIDE = ("models", "tests", "benchmarks")
FORBIDDEN = {
    "recognition": ("nlg", "assistant", *_OUTSIDE),
    "nlg": ("assistant", *_OUTSIDE),
    "assistant": _OUTSIDE,
    # A Session does no input or output.
    "assistant/dialogue": ("assistant.terminal", "assistant.voice"),
    "assistant/questions": ("assistant.terminal", "assistant.voice"),
}


def imports_of(path: Path, root: Path) -> Iterator[tuple[int, str]]:
    package = path.relative_to(root).parent.parts
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            module = ".".join(filter(None, (*base, node.module)))
            yield from ((node.lineno, f"{module}.{alias.name}") for alias in node.names)


def violations(root: Path) -> Iterator[str]:
    for folder, forbidden in FORBIDDEN.items():
        for path in sorted((root / folder).rglob("*.py")):
            for line, name in imports_of(path, root):
                if any(f"{name}.".startswith(f"{layer}.") for layer in forbidden):
                    yield f"{path.relative_to(root).as_posix()}:{line}: {folder} must not import {name}"


if __name__ == "__main__":
    found = list(violations(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parent.parent))
    print("\n".join(found) or "Imports run one way.")
    sys.exit(bool(found))
