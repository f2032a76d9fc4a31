"""Where the trained tables are, in an installed wheel and in a checkout."""

from pathlib import Path

_PACKAGED = Path(__file__).parent / "tables"
_CHECKOUT = Path(__file__).parent.parent / "models" / "tables"


def table_path(name: str) -> Path:
    """The path of a trained table, such as "network.json"."""
    return (_PACKAGED if _PACKAGED.is_dir() else _CHECKOUT) / name
