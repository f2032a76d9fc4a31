"""`chartsay download-vosk`: fetches Vosk's small English model, saying how it goes."""

import argparse
from contextlib import closing

from assistant.settings import SettingsFile
from assistant.terminal import console
from assistant.terminal.output import Output
from assistant.voice.errors import VoiceError
from assistant.voice.vosk_models import download


def run(options: argparse.Namespace) -> int:
    with closing(Output(SettingsFile(), None, console.is_interactive())) as output:
        try:
            download(output.say)
        except VoiceError as error:
            output.fail(str(error))
            return 1
        finally:
            output.finish_speaking()
    return 0
