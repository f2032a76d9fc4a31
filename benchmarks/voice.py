"""How often a spoken question gets the same answer as a typed one.

    python -m benchmarks.voice CORPUS [--questions 200] [--misses FILE] [--cache FOLDER]

CORPUS is a folder with table-questions.jsonl and blind-questions.jsonl. Each question is spoken in
four flite voices, clean and in white noise, and goes through the listener and the matching that a
conversation uses. These questions were set aside: the listener was trained and tuned on the others.
benchmarks/voice_latency.py measures the delays.

The outcomes are:
    same               the same answer as when typed, at once
    same after asking  the same answer, once "I heard ... Is that right?" is confirmed
    doubted            misheard, and it asked
    declined           misheard, and it gave no answer
    different          misheard, and it answered what it heard

Two refusals of one kind count as the same, so the questions that are answered when typed are also
counted on their own.
"""

import argparse
import json
import tempfile
import wave
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cache, partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from assistant import Chart, ChartError, Reply, Session, read_chart
from assistant.dialogue.commands import SPOKEN_PHRASES
from assistant.voice.hearing import Heard, match
from assistant.voice.listener import Listener
from assistant.voice.transcript import Transcript
from models.training.corpus import digest
from models.training.spoken_questions import read_questions
from tests.sound_device import RATE, spoken, write_wav

VOICES = ("slt", "rms", "awb", "kal16")
# Each condition's ratio of speech to noise, in decibels.
CONDITIONS = {"clean": None, "noisy": 15}
SUITE_SHARES = {"table-questions": 0.75, "blind-questions": 0.25}
ROOM_SECONDS = 0.5


class Question(NamedTuple):
    case: dict[str, Any]
    text: str


def choose_questions(corpus: Path, count: int, tuning: bool) -> Iterator[Question]:
    """A fixed sample of the questions that were set aside, or of the rest."""
    for suite, share in SUITE_SHARES.items():
        part = map(Question._make, read_questions(corpus, suite, set_aside=not tuning))
        yield from sorted(part, key=lambda each: digest(each.case["id"] + each.text))[: round(count * share)]


def open_chart(case: dict[str, Any], corpus: Path, scratch: Path) -> Chart:
    path = corpus / case["file"] if "file" in case else scratch / "chart.csv"
    if "csv" in case:
        path.write_text(case["csv"], encoding="utf-8")
    return read_chart(path, title=case.get("title"))


def record(text: str, voice: str, decibels: float | None, scratch: Path) -> Path:
    """The question as a microphone would get it, with some of the room before and after."""
    clean = scratch / f"{digest(text + voice)}.wav"
    with wave.open(str(clean if clean.exists() else spoken(text, clean, voice))) as wav:
        speech = np.frombuffer(wav.readframes(wav.getnframes()), "<i2").astype(float)
    samples = np.pad(speech, round(ROOM_SECONDS * RATE))
    if decibels is not None:
        level = speech.std() / 10 ** (decibels / 20)
        samples += np.random.default_rng(digest(text + voice)).normal(0, level, len(samples))
    return write_wav(scratch / "said.wav", samples)


class Ear:
    """Speaks questions to the listener, and keeps the sound and the transcripts in a folder."""

    def __init__(self, folder: Path, vosk_model: Path | None) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self._listener = Listener(vosk_model)
        self._engine = self._listener.engine()

    def hear(self, text: str, voice: str, decibels: float | None, vocabulary: list[str]) -> Transcript:
        kept = self._folder / f"{digest(repr((self._engine, text, voice, decibels, vocabulary)))}.json"
        if not kept.exists():
            self._listener.expect(vocabulary, SPOKEN_PHRASES)
            words = self._listener.transcribe(record(text, voice, decibels, self._folder)) or Transcript()
            kept.write_text(json.dumps({"text": words, **vars(words)}), encoding="utf-8")
        return Transcript(**json.loads(kept.read_text(encoding="utf-8")))

    def close(self) -> None:
        self._listener.close()


def ask(chart: Chart, text: str) -> Reply:
    return Session(chart).ask(text)


def is_same(one: Reply, other: Reply) -> bool:
    """The same values, or the same words where an answer has no values, or the same refusal."""
    if one.status != other.status or Counter(one.value) != Counter(other.value):
        return False
    return bool(one.value) or one.status != "answered" or one.text == other.text


def judge(answer: Callable[[str], Reply], typed: Reply, heard: Heard) -> str:
    if not heard.text:
        return "declined"
    reply = answer(heard.text)
    if is_same(reply, typed):
        return "same" if heard.sure else "same after asking"
    if not heard.sure:
        return "doubted"
    return "different" if reply.status == "answered" else "declined"


def trials(options: argparse.Namespace, folder: Path) -> Iterator[tuple[list[str], str, str]]:
    """For each recording: the groups it counts in, its outcome, and a line that describes it."""
    with closing(Ear(folder, options.vosk_model)) as ear:
        for case, question in choose_questions(options.corpus, options.questions, options.tuning):
            try:
                chart = open_chart(case, options.corpus, folder)
            except ChartError as error:
                print(f"Left out {case['id']}: {error}")
                continue
            answer = cache(partial(ask, chart))
            typed, vocabulary = answer(question), Session(chart).vocabulary()
            for (condition, decibels), voice in product(CONDITIONS.items(), VOICES):
                words = ear.hear(question, voice, decibels, vocabulary)
                heard = match(words, vocabulary, SPOKEN_PHRASES)
                outcome = judge(answer, typed, heard)
                groups = [condition, f"{condition}, {voice}"]
                if typed.status == "answered":
                    groups.append(f"{condition}, answered when typed")
                yield groups, outcome, f"{condition} {voice} {outcome}: {question} | {words} | {heard.text}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--questions", type=int, default=200)
    parser.add_argument("--tuning", action="store_true", help="use the questions that were not set aside")
    parser.add_argument("--vosk-model", type=Path)
    parser.add_argument("--misses", type=Path, help="write the recordings that went wrong to this file")
    parser.add_argument("--cache", type=Path, help="keep transcripts here; empty it if the listener changes")
    options = parser.parse_args()
    counts: dict[str, Counter[str]] = {}
    misses = []
    with tempfile.TemporaryDirectory() as scratch:
        for groups, outcome, line in trials(options, options.cache or Path(scratch)):
            for group in groups:
                counts.setdefault(group, Counter())[outcome] += 1
            if outcome != "same":
                misses.append(f"{line}\n")
    for group, outcomes in sorted(counts.items()):
        shares = (f"{outcome} {count / outcomes.total():.3f}" for outcome, count in outcomes.most_common())
        print(f"{group}: {outcomes.total()} recordings; {', '.join(shares)}")
    if options.misses:
        options.misses.write_text("".join(misses), encoding="utf-8")


if __name__ == "__main__":
    main()
