"""Recognition with the Moonshine model that comes in the moonshine-voice package.

The package's own decoder takes the likeliest token at each step, and so misspells most names.
We run the model with ONNX Runtime instead, and search with the chart's words in mind.
"""

import importlib.util
import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from assistant.voice.errors import VoiceError
from assistant.voice.language import Language
from assistant.voice.phonetics import likeness
from assistant.voice.sound import HEARING_RATE
from assistant.voice.spoken_numbers import in_words, with_digits
from assistant.voice.transcript import Transcript
from assistant.voice.vosk_models import HOW_TO_DOWNLOAD
from assistant.voice.words import is_noise
from assistant.voice.workers.beam_search import Hypothesis, search
from assistant.voice.workers.denoising import denoised

# The attention cache of the tiny model: 8 heads of 36 numbers.
_EMPTY_CACHE = np.zeros((1, 8, 0, 36), np.float32)
# More than anyone says. It stops the model when it loops on noise.
_TOKENS_A_SECOND = 10
_PEAK = 0.5
# The model drops the first and last sounds of speech that has no silence around it.
_SILENCE = HEARING_RATE // 4
# With noise less than about 23 dB below the speech, it listens twice, once slowed by a twentieth.
# The two hearings go wrong in different places.
_NOISY_SHARE = 0.005
_BLOCK, _SLOWED_BLOCK = 1000, 1050
# How alike the guided and the unguided transcript must sound, or the guidance has made words up.
_FAITHFUL = 0.7


class MoonshineEngine:
    name = "Moonshine"

    def __init__(self) -> None:
        # Found, not imported: the package loads a downloader and a second ONNX Runtime.
        package = importlib.util.find_spec("moonshine_voice")
        if not package or not package.origin:
            raise VoiceError(f"This computer needs a Vosk model to listen. {HOW_TO_DOWNLOAD}")
        folder = Path(package.origin).parent / "assets" / "tiny-en"
        try:
            self._tokens = _read_tokens(folder / "tokenizer.bin")
            self._encoder = _open(folder / "encoder_model.ort")
            self._decoder = _open(folder / "decoder_model_merged.ort")
        except Exception as error:  # ONNX Runtime's errors share no narrower base.
            raise VoiceError(f"The Moonshine speech model does not load. {HOW_TO_DOWNLOAD}") from error

    def recognise(self, samples: bytes, language: Language) -> Transcript:
        audio = np.frombuffer(samples, np.int16).astype(np.float32)
        audio, noise_share = denoised(audio - audio.mean())
        versions = [audio, _slowed(audio)] if noise_share > _NOISY_SHARE else [audio]
        decodings = [self._start_decoding(version) for version in versions]

        def step(rows: list[int], tokens: list[int]) -> NDArray[np.float32]:
            return _log_probabilities(np.mean([decoding(rows, tokens) for decoding in decodings], axis=0))

        most_tokens = round((len(audio) + 2 * _SILENCE) / HEARING_RATE * _TOKENS_A_SECOND)
        return _transcript(*search(step, self._tokens, language, most_tokens))

    def _start_decoding(self, audio: NDArray[np.float32]) -> "_Decoding":
        audio = np.pad(audio * (_PEAK / max(np.abs(audio).max(), 1)), _SILENCE).astype(np.float32)
        mask = np.ones((1, len(audio)), np.int64)
        (encoded,) = self._encoder.run(None, {"input_values": audio[None], "attention_mask": mask})
        return _Decoding(self._decoder, encoded, mask)


class _Decoding:
    """The decoder's state over one utterance, with a row for each hypothesis."""

    def __init__(self, decoder: Any, encoded: NDArray[np.float32], mask: NDArray[np.int64]) -> None:
        self._decoder = decoder
        self._caches = [each.name for each in decoder.get_inputs() if each.name.startswith("past_")]
        self._of_sound: dict[str, NDArray[Any]] = {
            "encoder_hidden_states": encoded,
            "encoder_attention_mask": mask,
        }
        self._of_text: dict[str, NDArray[Any]] = dict.fromkeys(self._caches, _EMPTY_CACHE)
        self._repeated = {1: self._of_sound}
        self._started = False

    def __call__(self, rows: list[int], tokens: list[int]) -> NDArray[np.float32]:
        """Extend each of these rows with its token, and score each token that may come next."""
        if len(rows) not in self._repeated:
            self._repeated[len(rows)] = {
                name: value.repeat(len(rows), axis=0) for name, value in self._of_sound.items()
            }
        inputs = {
            **{name: value[rows] for name, value in self._of_text.items()},
            **self._repeated[len(rows)],
            "input_ids": np.array(tokens, np.int64)[:, None],
            "use_cache_branch": np.array([self._started]),
        }
        logits, *caches = self._decoder.run(None, inputs)
        named = dict(zip(self._caches, caches, strict=True))
        self._of_text = {name: value for name, value in named.items() if ".decoder." in name}
        if not self._started:
            self._of_sound.update({name: value for name, value in named.items() if ".encoder." in name})
            self._started = True
        last: NDArray[np.float32] = logits[:, -1]
        return last


def _transcript(ended: list[Hypothesis], unguided: Hypothesis | None) -> Transcript:
    """The best hypothesis, checked against what the model heard when nothing was expected of it."""
    # With a chart in mind, even a slammed door can sound like a question.
    if not ended or (unguided and is_noise(unguided.text)):
        return Transcript()
    best = max(ended)
    agreement = _agreement(best.text, unguided.text) if unguided else 0
    likelihoods = {word.text: word.likelihood for word in sorted(best.words, key=lambda w: -w.likelihood)}
    return Transcript(" ".join(best.text.replace('"', "").split()), likelihoods, agreement >= _FAITHFUL)


def _agreement(one: str, other: str) -> float:
    """How alike two transcripts sound. "2012" is like "plenty twelve" only once it is put in words."""
    return max(likeness(written(one), written(other)) for written in (with_digits, in_words))


def _log_probabilities(logits: NDArray[np.float32]) -> NDArray[np.float32]:
    shifted: NDArray[np.float32] = logits - logits.max(axis=1, keepdims=True)
    shifted -= np.log(np.exp(shifted).sum(axis=1, keepdims=True))
    return shifted


def _slowed(audio: NDArray[np.float32]) -> NDArray[np.float32]:
    # Resampled through the spectrum. A round length keeps the transforms quick.
    blocks = len(audio) // _BLOCK + 1
    spectrum = np.fft.rfft(audio, blocks * _BLOCK)
    return np.fft.irfft(spectrum, blocks * _SLOWED_BLOCK).astype(np.float32)


def _open(path: Path) -> Any:
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    # The model is too small to gain from more, and the sound devices need a core too.
    options.intra_op_num_threads = 2 if (os.cpu_count() or 1) > 2 else 1
    return onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])


def _read_tokens(path: Path) -> list[str]:
    """Each token's text. The file holds them in order, each after a byte that gives its length."""
    contents, tokens, position = path.read_bytes(), [], 0
    while position < len(contents):
        end = position + 1 + contents[position]
        tokens.append(contents[position + 1 : end].decode("utf-8", "ignore").replace("▁", " "))
        position = end
    return tokens
