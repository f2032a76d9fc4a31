"""`chartsay describe`: summaries of many charts, as text, JSON, speech or a web page."""

import argparse
import json

from assistant.arguments import read_options
from assistant.batch import Description, describe_all
from assistant.files import refuse_existing, write_text, write_whole
from assistant.settings import Settings, SettingsFile
from assistant.terminal import console
from nlg import Verbosity


def run(options: argparse.Namespace) -> int:
    for path in (options.html, options.save_audio):
        if path and not options.overwrite:
            refuse_existing(path, "Choose another name, or add --overwrite.")
    settings = SettingsFile().current
    descriptions = []
    for description in describe_all(
        options.file,
        read_options(options),
        chart=options.chart,
        jobs=options.jobs,
        interests=settings.interests,
        verbosity=Verbosity(settings.verbosity),
        details=bool(options.html),
        progress=console.warn,
    ):
        _report(description, options)
        descriptions.append(description)
    if any(not description.error for description in descriptions):
        _save(descriptions, options, settings)
    return 1 if any(description.error for description in descriptions) else 0


def _report(description: Description, options: argparse.Namespace) -> None:
    heading = "" if options.file == [description.file] else f"{description.file}: "
    if description.error:
        console.warn(heading + description.error)
    if options.json:
        console.write(json.dumps(description.as_json()))
    elif not description.error:
        console.write(heading + description.text)


def _save(descriptions: list[Description], options: argparse.Namespace, settings: Settings) -> None:
    if options.html:
        from assistant.batch.page import html_page

        write_text(options.html, html_page(descriptions))
    if options.save_audio:
        from assistant.voice.speaker import save_speech
        from nlg import for_the_ear

        text = for_the_ear(" ".join(each.text for each in descriptions if not each.error))
        write_whole(
            options.save_audio,
            lambda draft: save_speech(text, draft, rate=settings.rate, voice=settings.voice),
        )
