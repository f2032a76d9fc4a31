"""First and later mentions of a subject (Demir et al. 2012, section 7.3)."""

from nlg.planning.clause import Noun


class Mentions:
    """Remembers what has been named in a conversation, so that it can be named more briefly next time."""

    def __init__(self) -> None:
        self._introduced: set[str] = set()
        self._centre: str | None = None
        self._heard = Noun("")  # The form in which the centre was last named.

    def lose_centre(self) -> None:
        """After a pause or an aside, a pronoun would be unclear."""
        self._centre = None

    def refer(self, subject: Noun) -> Noun:
        """A pronoun while the centre continues, a short form once introduced, and at first the full form."""
        entity = str(subject)  # Two full forms of one thing share their short form.
        continues, known = entity == self._centre, entity in self._introduced
        self._centre = entity if subject.pronoun else None
        self._introduced.add(entity)
        if continues and subject.pronoun:
            return Noun("they", plural=True) if self._heard.plural else Noun("it")
        self._heard = subject.shortened() if known else subject
        return self._heard
