import numpy as np
import pytest

from assistant.voice.workers.denoising import denoised

TIME = np.arange(32000) / 16000
IS_SOUNDING = abs(TIME - 1) < 0.5
NOTE = (3000 * np.sin(2 * np.pi * 440 * TIME) * IS_SOUNDING).astype(np.float32)


def test_steady_noise_is_measured_and_turned_down_and_the_sound_is_kept():
    noise = np.random.default_rng(0).normal(0, 300, len(TIME)).astype(np.float32)
    cleaner, share = denoised(NOTE + noise)
    assert share == pytest.approx(noise.var() / (NOTE + noise).var(), rel=0.25)
    assert (cleaner - NOTE).std() < noise.std() / 2


@pytest.mark.parametrize("sound", [NOTE, 0 * NOTE, 0 * NOTE[:10]], ids=["note", "silence", "instant"])
def test_sound_without_noise_is_unchanged(sound):
    cleaner, _ = denoised(sound)
    assert cleaner == pytest.approx(sound, abs=1)
