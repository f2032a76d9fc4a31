"""The guided search, over a speech model that is made up to tempt it."""

import numpy as np

from assistant.voice.language import Language
from assistant.voice.workers.beam_search import search

TOKENS = ["", "", "", " what", " is", " the", " value", " of", " zebra"]


def test_guidance_does_not_fill_unclear_sound_with_one_phrase_over_and_over():
    clear, unclear = [3, 4], 12
    steps = iter([*clear, *[None] * unclear, 2])

    def step(rows, _):
        likelihoods = np.full((len(rows), len(TOKENS)), -20, np.float32)
        if (token := next(steps)) is None:
            likelihoods[:, 5:] = [-2, -2, -2, -1.9]
        else:
            likelihoods[:, token] = 0
        return likelihoods

    ended, unguided = search(step, TOKENS, Language((), ()), len(clear) + unclear + 1)
    assert unguided.text.split() == ["what", "is", *["zebra"] * unclear]
    assert max(ended).text.startswith(" what is the value of")
    assert "the value of the value of" not in max(ended).text
