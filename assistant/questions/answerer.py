"""One conversation's questions about one chart."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from assistant.questions import absences
from assistant.questions.answer import Answer, Status, answered, together
from assistant.questions.composing.asking import QUESTION_WORDS
from assistant.questions.context import Context
from assistant.questions.enquiries import asked_word
from assistant.questions.evaluation import Evaluator
from assistant.questions.grid import Grid
from assistant.questions.interpreter import Outcome, interpret
from assistant.questions.language.cues import Cue
from assistant.questions.language.operations import unsupported_operations
from assistant.questions.language.words import Word
from assistant.questions.linking.tagger import Tagger
from assistant.questions.query import About, Define
from assistant.questions.responding import respond
from assistant.questions.responding.desk import Desk
from assistant.questions.tokens import Tagging, Tokens, find, picks_in
from assistant.questions.turns import questions_in
from assistant.questions.values import UnworkableError
from nlg.content.answers import propositions as said
from nlg.content.answers.propositions import Aspect, Lack
from nlg.content.answers.terms import Pick
from recognition.chart import Chart, Point
from recognition.intent.message import Message

_MOST_VOCABULARY = 500  # Labels of one dimension. Speech cannot be matched against more in good time.
_ALWAYS_WORK = ("What kind of chart is this?", "What is the title?")


class Answerer:
    """Answers questions, and remembers enough of each to follow the next."""

    def __init__(self, chart: Chart, message: Message) -> None:
        self._grid = Grid(chart)
        self._desk = Desk(Evaluator(self._grid), message)
        self._context = Context(self._grid)
        self._unsettled: Outcome | None = None
        self._parts: Iterator[Answer] = iter(())

    @property
    def focus(self) -> tuple[Point, ...]:
        """The cells that "that" means: those of the last answer, or the one under the cursor."""
        return self._context.focus

    @focus.setter
    def focus(self, points: tuple[Point, ...]) -> None:
        self._context.move(points)

    @property
    def awaiting_choice(self) -> bool:
        """Whether the last answer asked which label was meant."""
        return self._unsettled is not None

    def answer(self, text: str) -> Answer:
        """The answer to one turn, which may hold more than one question."""
        answers = [answer for question in questions_in(text) if (answer := self._answer(question))]
        self._desk.evaluate.forget()
        if not answers:
            answers = [
                Answer(Status.NOT_UNDERSTOOD, (), (said.Puzzled(suggestions=tuple(self.suggestions())),))
            ]
        answer = together(answers) if len(answers) > 1 else answers[0]
        self._parts = iter(answer.later)
        return answer

    def next_part(self) -> Answer | None:
        """The next part of a long list."""
        return next(self._parts, None)

    def suggestions(self) -> list[str]:
        """Two questions that work on this chart."""
        return list(self._suggestions)

    def vocabulary(self) -> list[str]:
        """The names that a question may use, for matching speech."""
        dimensions = [*self._grid.dimensions, self._grid.series]
        names = [name for d in dimensions for name in (d.title, *d.names[:_MOST_VOCABULARY])]
        return [name for name in dict.fromkeys([self._grid.chart.title, *names]) if name]

    @cached_property
    def _tagger(self) -> Tagger:
        return Tagger(self._grid)

    @cached_property
    def _suggestions(self) -> list[str]:
        rows, series = self._grid.rows, self._grid.series
        of_series = f" for {series.names[0]}" if len(series) > 1 else ""
        drafts = [f"Which {rows.facet.noun} is highest{of_series}?"]
        drafts += [f"What is the value {'in' if rows.periods else 'for'} {name}?" for name in rows.names[-1:]]
        drafts += [f"What is the average{of_series}?"]
        sayable = (
            draft for draft in drafts if not re.search(r"[.:?]", draft[:-1]) and len(draft.split()) < 15
        )
        working: list[str] = []
        for draft in sayable:
            outcome = interpret(self._desk, self._tagger.taggings(self._tagger.words(draft)))
            if (
                outcome
                and outcome.answer.status is Status.ANSWERED
                and len(working := [*working, draft]) == 2
            ):
                break
        return [*working, *_ALWAYS_WORK][:2]

    def _answer(self, question: str) -> Answer | None:
        words = self._tagger.words(question)
        taggings = self._tagger.taggings(words)
        unsettled, self._unsettled = self._unsettled, None
        tokens = taggings[0].tokens
        outcome = (
            (self._settled(unsettled, words, tokens) if unsettled else None)
            or self._defined(words, tokens)
            or self._beyond_us(question, tokens)
            or self._followed_up(self._naming_a_series(taggings) or tokens)
            or (interpret(self._desk, taggings) if tokens else None)
        )
        if not outcome:
            return None
        if outcome.unsure:
            self._unsettled = outcome
        elif outcome.answer.status is Status.ANSWERED and outcome.query:
            self._context.remember(outcome.tokens, outcome.query, outcome.answer)
        return outcome.answer

    def _settled(self, unsettled: Outcome, words: Sequence[Word], tokens: Tokens) -> Outcome | None:
        """The waiting question, now that a short reply has said which label it meant."""
        assert unsettled.unsure
        if find(tokens, *QUESTION_WORDS) or not (
            chosen := self._chosen(unsettled.unsure.picks, words, tokens)
        ):
            return None
        sure = replace(unsettled.unsure, picks=chosen, unsure=False)
        whole = tuple(sure if token is unsettled.unsure else token for token in unsettled.tokens)
        return interpret(self._desk, [Tagging(whole)])

    def _chosen(self, options: tuple[Pick, ...], words: Sequence[Word], tokens: Tokens) -> tuple[Pick, ...]:
        named = [pick for pick in picks_in(tokens) if pick in options]
        texts = {word.text for word in words}
        named = named or [
            p for p in options if texts & {w.text for w in self._tagger.words(p.name)} - {"the"}
        ]
        if len(named) == 1:
            return (named[0],)
        if place := find(tokens, Cue.POSITION):
            return options[place.nth - (place.nth > 0) :][:1]
        number = next((word.whole for word in words if word.whole), None)
        if number and len(words) <= 2:
            return options[number - 1 : number]
        return options if find(tokens, Cue.ALL) else ()

    def _defined(self, words: Sequence[Word], tokens: Tokens) -> Outcome | None:
        if not (asked := asked_word(words)):
            return None
        term, definition = asked
        if (definition and not find(tokens, Cue.X_AXIS, Cue.Y_AXIS, Cue.LEGEND)) or (
            definition and "the" not in [w.text for w in words]
        ):
            return Outcome(respond(self._desk, Define(definition)), tokens)
        explained = [
            t for t in tokens if t.cue in (Cue.SUBJECT, Cue.UNKNOWN, Cue.PICK) and t.origin is not Cue.COLOUR
        ]
        if explained:
            return Outcome(absences.lacking(self._desk, Lack.DEFINITION, term), tokens)
        rest = tuple(token for token in tokens if token.cue not in (Cue.MEAN, Cue.NUMBER))
        unit = respond(self._desk, About(Aspect.SUBJECT))
        return (
            interpret(self._desk, [Tagging(rest)]) or Outcome(unit, tokens)
            if len(rest) < len(tokens)
            else None
        )

    def _beyond_us(self, question: str, tokens: Tokens) -> Outcome | None:
        """The refusal of arithmetic that we do not do. A chart may well have a column of it."""
        for name in unsupported_operations(question):
            first = self._tagger.words(name)[0]
            is_label = any(token.picks and first.text in token.text.split() for token in tokens)
            if not (is_label or self._tagger.in_subject(first)):
                return Outcome(absences.lacking(self._desk, Lack.OPERATION, name), tokens)
        return None

    def _naming_a_series(self, taggings: Sequence[Tagging]) -> Tokens:
        """A reading in which the question names its own series, and so must not be lent the last one."""
        readings = (tagging.tokens for tagging in taggings)
        facet = self._grid.series.facet
        return next((each for each in readings if any(pick.facet == facet for pick in picks_in(each))), ())

    def _followed_up(self, tokens: Tokens) -> Outcome | None:
        """The answer to a question that leans on the turns before it."""
        context = self._context
        if find(tokens, Cue.WORKING):
            steps = [said.Steps(worked=worked) for worked in context.workings]
            return Outcome(
                answered((), *steps) if steps else absences.lacking(self._desk, Lack.WORKING), tokens
            )
        if find(tokens, Cue.ABSENT):
            return None  # "What about Brazil?" must not get the last answer again.
        if query := context.query(tokens):
            try:
                return Outcome(respond(self._desk, query), context.tokens, query)
            except UnworkableError:
                return None
        for completed in context.completions(tokens):
            outcome = interpret(self._desk, [Tagging(completed)])
            if outcome and not outcome.strained:
                return outcome
        return None
