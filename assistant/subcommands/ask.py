"""`chartsay ask`: answers to typed or recorded questions."""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import closing

from assistant.dialogue.commands import SPOKEN_PHRASES
from assistant.dialogue.reply import Reply
from assistant.dialogue.session import Session
from assistant.failures import explain
from assistant.settings import SettingsFile
from assistant.sources import one_chart
from assistant.terminal import console


def run(options: argparse.Namespace) -> int:
    chart = one_chart(options, console.warn)
    settings = SettingsFile().current
    session = Session(chart, interests=settings.interests, verbosity=settings.verbosity)
    for warning in chart.warnings:
        console.warn(warning)
    for question in _questions(options, session):
        reply = _answer(session, question)
        if options.json:
            fields = {"question": question, "text": reply.text, "status": reply.status, "value": reply.value}
            console.write(json.dumps(fields))
        else:
            console.write(reply.text)
    return 0


def _answer(session: Session, question: str) -> Reply:
    if not question:
        return Reply("I heard no question.", "not_understood")
    try:
        return session.ask(question)
    except Exception as error:
        return Reply(explain(error), "not_understood")


def _questions(options: argparse.Namespace, session: Session) -> Iterator[str]:
    yield from options.questions
    if options.audio:
        yield from _recorded(options, session)
    elif not options.questions:
        yield from filter(None, (line.strip() for line in sys.stdin))


def _recorded(options: argparse.Namespace, session: Session) -> Iterator[str]:
    from assistant.voice.hearing import match
    from assistant.voice.listener import Listener

    with closing(Listener(options.vosk_model)) as listener:
        listener.expect(session.vocabulary(), SPOKEN_PHRASES)
        for recording in options.audio:
            words = listener.transcribe(recording)
            question = match(words, session.vocabulary(), SPOKEN_PHRASES).text if words else ""
            if question and not options.json:
                console.warn(f"I heard: {question}")
            yield question
