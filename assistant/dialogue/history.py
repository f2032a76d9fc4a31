"""Earlier replies, for hearing again."""

from dataclasses import replace

from assistant.dialogue.reply import Reply

_NOTHING_YET = Reply("I have not said anything yet. Say summary to begin.", "exhausted")


class History:
    """The replies so far, and a place among them that each new reply moves to the end."""

    def __init__(self) -> None:
        self._replies: list[Reply] = []
        self._place = -1

    def add(self, reply: Reply) -> Reply:
        self._replies.append(reply)
        self._place = len(self._replies) - 1
        return reply

    def current(self) -> Reply:
        return self._replies[self._place] if self._replies else _NOTHING_YET

    def step(self, by: int) -> Reply:
        """The reply before or after the current one. At either end, the same reply with a word about it."""
        if not self._replies:
            return _NOTHING_YET
        if 0 <= self._place + by < len(self._replies):
            self._place += by
            return self.current()
        edge = "first" if by < 0 else "latest"
        return replace(self.current(), text=f"This is my {edge} reply. {self.current().text}")
