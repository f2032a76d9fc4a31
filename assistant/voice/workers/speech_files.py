"""Reads the files that the speech engines write: WAV, or on macOS AIFF whatever the file's name."""

import io
import struct
import wave
from array import array

from assistant.voice.sound import SAMPLE_BYTES, Sound

# AIFF-C's names for plain big-endian samples, and for little-endian ones.
_BIG_ENDIAN = (b"", b"NONE", b"twos")
_LITTLE_ENDIAN = b"sowt"


def read_speech(contents: bytes) -> Sound:
    """Raises ValueError for anything but 16-bit samples."""
    try:
        return _read_aiff(contents) if contents.startswith(b"FORM") else _read_wav(contents)
    except (EOFError, KeyError, OverflowError, RuntimeError, struct.error, wave.Error) as error:
        raise ValueError("damaged sound file") from error


def _read_wav(contents: bytes) -> Sound:
    with wave.open(io.BytesIO(contents)) as wav:
        if wav.getsampwidth() != SAMPLE_BYTES:
            raise ValueError("not 16-bit sound")
        return Sound(wav.readframes(wav.getnframes()), wav.getframerate(), wav.getnchannels())


def _read_aiff(contents: bytes) -> Sound:
    chunks, position = {}, 12
    while position + 8 <= len(contents):
        name, size = struct.unpack_from(">4sI", contents, position)
        chunks[name] = contents[position + 8 : position + 8 + size]
        position += 8 + size + size % 2
    # The sample rate is an 80-bit float: a biased exponent and a 64-bit mantissa.
    channels, _, bits, exponent, mantissa = struct.unpack_from(">HIHHQ", chunks[b"COMM"])
    encoding = chunks[b"COMM"][18:22]
    if bits != 8 * SAMPLE_BYTES or encoding not in (*_BIG_ENDIAN, _LITTLE_ENDIAN):
        raise ValueError("not 16-bit sound")
    (offset,) = struct.unpack_from(">I", chunks[b"SSND"])
    samples = array("h", chunks[b"SSND"][8 + offset :])
    if encoding in _BIG_ENDIAN:
        samples.byteswap()
    return Sound(samples.tobytes(), round(mantissa * 2.0 ** (exponent - 16383 - 63)), channels)
