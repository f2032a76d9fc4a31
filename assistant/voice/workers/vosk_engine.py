"""Recognition with Vosk."""

import json
from pathlib import Path

from assistant.voice.errors import VoiceError
from assistant.voice.language import Language
from assistant.voice.sound import HEARING_RATE, SAMPLE_BYTES
from assistant.voice.transcript import Transcript
from assistant.voice.vosk_models import HOW_TO_DOWNLOAD, is_model

_PIECE_BYTES = HEARING_RATE * SAMPLE_BYTES // 4


class VoskEngine:
    def __init__(self, folder: Path) -> None:
        self.name = f"Vosk, with the model {folder.name}"
        if not is_model(folder):
            raise VoiceError(f"There is no Vosk model in {folder}. Name the unpacked model's own folder.")
        try:
            import vosk
        except (ImportError, OSError) as error:
            raise VoiceError("Vosk does not load on this computer. Install chartsay again.") from error
        self._vosk = vosk
        try:
            # Always by path: asked for a language, Vosk downloads a model unchecked.
            self._model = vosk.Model(str(folder))
        except Exception as error:  # Vosk raises nothing narrower.
            raise VoiceError(f"The Vosk model {folder.name} is damaged. {HOW_TO_DOWNLOAD}") from error

    def recognise(self, samples: bytes, language: Language) -> Transcript:
        """`language` is not used: Vosk takes only a closed grammar, which mishears all that is outside it."""
        recogniser = self._vosk.KaldiRecognizer(self._model, HEARING_RATE)
        results = [
            recogniser.Result()
            for start in range(0, len(samples), _PIECE_BYTES)
            if recogniser.AcceptWaveform(samples[start : start + _PIECE_BYTES])
        ]
        texts = (json.loads(result).get("text", "") for result in [*results, recogniser.FinalResult()])
        return Transcript(" ".join(" ".join(texts).replace("[unk]", "").split()))
