"""Read a sound file as the acoustic model wants it: 16-bit mono samples at 16 kHz."""

import io
import sys
from pathlib import Path

import numpy as np

from ringspell.errors import InputError

SAMPLE_RATE = 16_000
MAX_SECONDS = 60
_RATES = range(4_000, 384_001)
_PEAK = 0.7 * np.iinfo(np.int16).max


def read_audio(path: str) -> bytes:
    """Mix the channels, resample, and bring the level up or down to the same peak. `-` is standard input."""
    import soundfile
    import soxr

    try:
        with (
            io.BytesIO(sys.stdin.buffer.read()) if path == "-" else Path(path).open("rb") as stream,
            soundfile.SoundFile(stream) as sound,
        ):
            rate = sound.samplerate
            if rate not in _RATES:
                raise InputError.at(path, None, f"{rate} Hz is no usual sample rate. Save it at 16 kHz.")
            channels = sound.read(min(sound.frames, MAX_SECONDS * rate + 1), "float32", always_2d=True)
    except OSError as error:
        raise InputError.at(path, None, f"can't read it: {error.strerror}.") from None
    except soundfile.SoundFileError:
        raise InputError.at(path, None, "not audio that can be read. Give a WAV or FLAC file.") from None
    if len(channels) > MAX_SECONDS * rate:
        raise InputError.at(path, None, f"longer than {MAX_SECONDS} seconds. Cut it at its pauses.")
    samples = np.nan_to_num(channels, posinf=0, neginf=0).mean(axis=1)
    if rate != SAMPLE_RATE:
        samples = soxr.resample(samples, rate, SAMPLE_RATE)
    peak = np.abs(samples).max(initial=0)
    if not peak:
        raise InputError.at(path, None, "the recording is empty or silent. Check the microphone.")
    return bytes(np.round(samples / peak * _PEAK).astype(np.int16).tobytes())
