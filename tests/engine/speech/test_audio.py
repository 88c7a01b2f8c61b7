import numpy as np
import pytest
import soundfile

from ringspell.errors import InputError
from ringspell.speech.audio import read_audio


@pytest.mark.parametrize(
    ("rate", "channels", "subtype"),
    [
        (8000, 1, "PCM_U8"),
        (16000, 1, "PCM_16"),
        (22050, 2, "FLOAT"),
        (44100, 2, "PCM_16"),
        (48000, 1, "PCM_24"),
    ],
)
def test_any_usual_recording_becomes_the_same_mono_samples(tmp_path, rate, channels, subtype):
    tone = 0.2 * np.sin(2 * np.pi * 440 * np.arange(rate) / rate)
    soundfile.write(tmp_path / "a.wav", np.column_stack([0 * tone, tone][-channels:]), rate, subtype)
    samples = np.frombuffer(read_audio(str(tmp_path / "a.wav")), np.int16)
    assert len(samples) == 16000
    assert np.abs(np.fft.rfft(samples)).argmax() == 440


@pytest.mark.parametrize(
    ("samples", "message"),
    [([], "empty or silent"), ([0.0] * 800, "silent"), ([0.1] * 8000 * 61, "60 seconds")],
)
def test_a_recording_that_cannot_be_used_says_why(tmp_path, samples, message):
    soundfile.write(tmp_path / "a.wav", np.array(samples), 8000)
    with pytest.raises(InputError, match=message):
        read_audio(str(tmp_path / "a.wav"))
