from assistant.voice.check import check_voice
from tests.sound_device import no_device_environment, pitches
from tests.voice.processes import linux_only, workers


def test_working_devices_pass_and_the_notes_are_played(sound_device):
    recording = sound_device.record()
    findings = list(check_voice())
    assert [finding.ok for finding in findings[:4]] == [True] * 4
    assert "Moonshine" in findings[3].sentence
    recording.wait_for_silence(0.1)
    assert len(pitches(recording.samples())) >= 2
    assert not workers()


@linux_only
def test_each_fault_comes_with_its_remedy(monkeypatch, tmp_path):
    for name, value in no_device_environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    engine, speaker, microphone, recogniser, *_ = check_voice(vosk_model=tmp_path)
    assert [engine.ok, speaker.ok, microphone.ok, recogniser.ok] == [True, False, False, False]
    assert "Connect a speaker" in speaker.sentence
    assert "chosen as the input" in microphone.sentence
    assert "Name the unpacked model's own folder" in recogniser.sentence
