"""Turns down steady noise, such as a fan or hiss, before recognition.

A Wiener filter with the decision-directed estimate of Ephraim and Malah (1984).
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

_WINDOW = np.hanning(513)[:-1]
_HOPS = 4
_HOP = len(_WINDOW) // _HOPS
# The noise is measured in the quietest frames, and smoothed over neighbouring frequencies.
_QUIET_SHARE = 0.12
_SMOOTHING = np.ones(5) / 5
# How much the last frame counts in judging this one. With less, the noise that is left warbles.
_MEMORY = 0.85
# Some noise stays: taking it all takes the soft consonants too.
_LEAST_GAIN = 0.3
# Keeps pure silence from dividing by zero.
_TINY = 1e-6


def denoised(audio: NDArray[np.float32]) -> tuple[NDArray[np.float32], float]:
    """The cleaner sound, and the share of the original's power that was noise."""
    padded = np.pad(audio, len(_WINDOW), "reflect")
    spectra = np.fft.rfft(sliding_window_view(padded, len(_WINDOW))[::_HOP] * _WINDOW)
    power = np.abs(spectra) ** 2
    quietest = np.argsort(power.sum(axis=1))[: max(round(len(power) * _QUIET_SHARE), 1)]
    noise = np.convolve(power[quietest].mean(axis=0), _SMOOTHING, "same") + _TINY
    last_clean = np.zeros_like(noise)
    for spectrum, ratio in zip(spectra, power / noise, strict=True):
        clean = _MEMORY * last_clean + (1 - _MEMORY) * np.maximum(ratio - 1, 0)
        gain = clean / (1 + clean)
        last_clean = gain**2 * ratio
        spectrum *= _LEAST_GAIN + (1 - _LEAST_GAIN) * gain
    result = np.zeros(len(padded), np.float32)
    for index, frame in enumerate(np.fft.irfft(spectra) * _WINDOW * _HOP / (_WINDOW**2).sum()):
        result[index * _HOP : index * _HOP + len(frame)] += frame
    return result[len(_WINDOW) : -len(_WINDOW)], float(noise.sum() / (power.sum(axis=1).mean() + _TINY))
