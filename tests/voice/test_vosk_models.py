import hashlib
import io
import random
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from assistant.voice import vosk_models
from assistant.voice.errors import VoiceError
from assistant.voice.vosk_models import MODEL_NAME, download, find_model

MODEL = {
    f"{MODEL_NAME}/am/final.mdl": random.Random(0).randbytes(1_000_000),
    f"{MODEL_NAME}/README": b"Hello",
}


def archive(files):
    contents = io.BytesIO()
    with zipfile.ZipFile(contents, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, data in files.items():
            zipped.writestr(name, data)
    return contents.getvalue()


def make_model(folder):
    (folder / "am").mkdir(parents=True)
    (folder / "am" / "final.mdl").write_bytes(b"earlier")
    return folder


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.delenv("VOSK_MODEL_PATH", raising=False)
    monkeypatch.setattr(vosk_models, "own_folder", lambda: tmp_path / "data" / "vosk")
    return tmp_path / "data" / "vosk"


@pytest.fixture(autouse=True)
def offer(monkeypatch):
    """Points the download at a loopback server, and returns a function that sets what it sends."""
    response = {}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(response["status"])
            self.send_header("Content-Length", str(len(response["body"])))
            self.end_headers()
            self.wfile.write(response["body"][: response["cut"]])

        def log_message(self, *_):
            pass

    def offer(body, status=200, cut=None, published=None):
        response.update(body=body, status=status, cut=cut)
        monkeypatch.setattr(vosk_models, "MODEL_SHA256", hashlib.sha256(published or body).hexdigest())

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(vosk_models, "MODEL_URL", f"http://127.0.0.1:{server.server_port}/model.zip")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield offer
        server.shutdown()


def test_the_model_is_downloaded_with_progress_and_then_found(offer, folder):
    offer(archive(MODEL))
    said = []
    model = download(said.append)
    assert (model / "README").read_bytes() == b"Hello"
    assert said[1:-1] == ["20 percent.", "40 percent.", "60 percent.", "80 percent."]
    assert list(folder.iterdir()) == [model] == [find_model()]


def test_an_earlier_copy_is_replaced_only_by_a_good_one(offer, folder):
    acoustic = make_model(folder / MODEL_NAME) / "am" / "final.mdl"
    offer(archive(MODEL), published=b"another file")
    with pytest.raises(VoiceError, match="not the model I expected"):
        download(print)
    assert acoustic.read_bytes() == b"earlier"
    offer(archive(MODEL))
    download(print)
    assert acoustic.stat().st_size == 1_000_000


@pytest.mark.parametrize(
    ("response", "cause"),
    [
        ({"body": b"Not found", "status": 404}, "could not download"),
        ({"body": archive(MODEL), "cut": 5000}, "could not download"),
        ({"body": b"<html>Sign in</html>"}, "safe to unpack"),
        ({"body": archive({f"{MODEL_NAME}/README": b""})}, "safe to unpack"),
        ({"body": archive(MODEL | {f"{MODEL_NAME}/../../../outside": b""})}, "safe to unpack"),
        ({"body": archive(MODEL | {f"{MODEL_NAME}/zeros": bytes(3_000_000)})}, "safe to unpack"),
        ({"body": bytes(3_000_000)}, "far larger"),
    ],
    ids=["missing", "cut short", "not a zip", "no model", "escaping", "too large unpacked", "too large"],
)
def test_a_bad_download_gets_a_sentence_and_leaves_nothing(offer, tmp_path, monkeypatch, response, cause):
    monkeypatch.setattr(vosk_models, "LARGEST_DOWNLOAD", 2_000_000)
    monkeypatch.setattr(vosk_models, "LARGEST_UNPACKED", 2_000_000)
    offer(**response)
    with pytest.raises(VoiceError, match=cause):
        download(print)
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_a_folder_that_cannot_be_made_gets_a_sentence(tmp_path):
    (tmp_path / "data").touch()
    with pytest.raises(VoiceError, match="could not save the model"):
        download(print)


def test_only_english_models_are_found_unless_one_is_named(tmp_path, monkeypatch):
    cache = tmp_path / "home" / ".cache" / "vosk"
    german = make_model(cache / "vosk-model-small-de-0.15")
    (cache / "vosk-model-small-en-us-0.15.zip").touch()
    english = make_model(cache / "vosk-model-en-us-0.22")
    assert find_model() == english
    monkeypatch.setenv("VOSK_MODEL_PATH", str(german))
    assert find_model() == german
    elsewhere = make_model(tmp_path / "models" / "vosk-model-small-en-in-0.4")
    monkeypatch.setenv("VOSK_MODEL_PATH", str(elsewhere.parent))
    assert find_model() == elsewhere
