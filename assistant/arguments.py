"""The command line's grammar."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

_OTHER_COMMANDS = (
    "Other commands: chartsay describe, ask, table, check and download-vosk. Add --help to one to learn more."
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        # The usual report begins with the whole usage, which is a long thing to sit through.
        self.exit(2, f"{message[:1].upper()}{message[1:]}. For help, run {self.prog} --help.\n")


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> NoReturn:
        from importlib.metadata import version

        print(f"chartsay {version('chartsay')}")
        parser.exit()


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    """The options, with `command` naming what to run. Wrong usage exits with status 2."""
    command = argv[0] if argv and argv[0] in _COMMANDS else ""
    description, add_options = _COMMANDS[command]
    # No abbreviated flags: one that works today could become ambiguous in a later release.
    parser = _Parser(prog=f"chartsay {command}".strip(), description=description, allow_abbrev=False)
    add_options(parser)
    options = parser.parse_intermixed_args(argv[1:] if command else argv)
    options.command = command
    if "clipboard" in options:
        _settle_source(parser, options)
    return options


def read_options(options: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments for `read_charts`."""
    return {name: getattr(options, name) for name in ("title", "kind", "highlight", "x", "y", "sheet")}


def _settle_source(parser: _Parser, options: argparse.Namespace) -> None:
    if options.clipboard and options.file and options.command == "ask":
        options.questions.insert(0, options.file)
        options.file = None
    if options.clipboard and options.file:
        parser.error("give a file or --clipboard, not both")
    if not options.clipboard and not options.file:
        parser.error("name a file that holds a chart, or give --clipboard")


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number from 1 up")
    return int(text)


def _chart_options(parser: _Parser, files: str = "?") -> None:
    parser.add_argument(
        "file", nargs=files, metavar="FILE", help="a file, a web address, or - for piped input"
    )
    group = parser.add_argument_group("chart options")
    group.add_argument("--clipboard", action="store_true", help="read a copied picture or copied cells")
    group.add_argument("--chart", type=_count, metavar="N", help="which chart, when a file has several")
    group.add_argument("--title", metavar="T", help="the chart's title")
    group.add_argument(
        "--kind", choices=("bar", "line", "pie", "scatter"), metavar="K", help="bar, line, pie or scatter"
    )
    group.add_argument("--highlight", metavar="LABEL", help="the label or series that the chart picks out")
    group.add_argument("--x", metavar="COLUMN", help="the column of labels")
    group.add_argument("--y", metavar="COLUMN", help="the column of values")
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")


def _vosk_option(parser: _Parser) -> None:
    parser.add_argument("--vosk-model", type=Path, metavar="PATH", help="the folder of a Vosk model")


def _overwrite_option(parser: _Parser) -> None:
    parser.add_argument("--overwrite", action="store_true", help="replace an output file that exists")


def _conversation(parser: _Parser) -> None:
    parser.epilog = _OTHER_COMMANDS
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="say which version this is")
    parser.add_argument(
        "--speech",
        choices=("voice", "reader", "off"),
        metavar="MODE",
        help="voice to speak, reader to leave that to a screen reader, or off",
    )
    parser.add_argument("--listen", action="store_true", help="Enter on an empty line opens the microphone")
    parser.add_argument("--hands-free", action="store_true", help="listen after every reply")
    _vosk_option(parser)
    _chart_options(parser)


def _describe(parser: _Parser) -> None:
    parser.add_argument("--json", action="store_true", help="write one line of JSON for each chart")
    parser.add_argument("--html", type=Path, metavar="PAGE", help="write one accessible web page")
    parser.add_argument("--save-audio", type=Path, metavar="WAV", help="save the summaries as speech")
    parser.add_argument("--jobs", type=_count, default=1, metavar="N", help="how many files to read at once")
    _overwrite_option(parser)
    _chart_options(parser, files="*")


def _ask(parser: _Parser) -> None:
    _chart_options(parser)
    parser.add_argument("questions", nargs="*", metavar="QUESTION", help="without any, lines are read")
    parser.add_argument(
        "--audio", type=Path, action="append", default=[], metavar="WAV", help="a recorded question"
    )
    parser.add_argument("--json", action="store_true", help="write one line of JSON for each answer")
    _vosk_option(parser)


def _table(parser: _Parser) -> None:
    parser.add_argument("--to", choices=("csv", "xml"), default="csv", metavar="FORMAT", help="csv or xml")
    parser.add_argument("--output", type=Path, metavar="PATH", help="write to this file")
    _overwrite_option(parser)
    _chart_options(parser)


_COMMANDS: dict[str, tuple[str, Callable[[_Parser], None]]] = {
    "": ("Says what a chart shows, then answers your questions about it.", _conversation),
    "describe": ("Summarises each chart in the given files and folders.", _describe),
    "ask": ("Answers questions about a chart.", _ask),
    "table": ("Writes out a chart's data.", _table),
    "check": ("Tries the speaker, the microphone and the models, and says how to mend each.", _vosk_option),
    "download-vosk": ("Downloads Vosk's small English model for listening.", lambda parser: None),
}
