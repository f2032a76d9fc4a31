"""`chartsay FILE`: the conversation."""

import argparse
from contextlib import closing

from assistant.settings import SettingsFile
from assistant.terminal import console
from assistant.terminal.output import Output


def run(options: argparse.Namespace) -> int:
    settings = SettingsFile()
    interactive = console.is_interactive() or (options.file == "-" and console.has_terminal())
    with closing(Output(settings, options.speech, interactive)) as output:
        # Imported once the voice is starting up, so that the two overlap.
        from assistant.terminal.conversation import Conversation

        with closing(Conversation(options, settings, output)) as conversation:
            return conversation.run()
