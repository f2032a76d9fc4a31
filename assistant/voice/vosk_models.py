"""Finding Vosk models on this computer, and downloading the small English one."""

import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from assistant.voice.errors import VoiceError

MODEL_NAME = "vosk-model-small-en-us-0.15"
MODEL_URL = f"https://alphacephei.com/vosk/models/{MODEL_NAME}.zip"
# As in Automotive Grade Linux's meta-agl-devel, vosk-model-small-en-us_0.15.bb.
MODEL_SHA256 = "30f26242c4eb449f948e42cb302dd7a686cb29a3423a8367f99ff41780942498"
HOW_TO_DOWNLOAD = "Run chartsay download-vosk to get a Vosk model."
# The archive is about 40 megabytes. A server that sends far more is sending something else.
LARGEST_DOWNLOAD = 100_000_000
LARGEST_UNPACKED = 300_000_000
_TIMEOUT_SECONDS = 30
_PIECE_BYTES = 1 << 16
_PERCENT_STEP = 20
_ENGLISH_MODELS = ("vosk-model-small-en-*", "vosk-model-en-*")


def own_folder() -> Path:
    """Where downloaded models go."""
    from platformdirs import user_data_path

    return user_data_path("chartsay", appauthor=False) / "vosk"


def is_model(folder: Path) -> bool:
    # Older models keep the acoustic model at the top.
    return any(os.access(folder / place, os.R_OK) for place in ("am/final.mdl", "final.mdl"))


def find_model() -> Path | None:
    """The model that VOSK_MODEL_PATH names, or an English one in our folder or those that Vosk uses."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home raises where there is no home
    folders = [own_folder(), home / ".cache/vosk", home / "AppData/Local/vosk", Path("/usr/share/vosk")]
    if named := os.environ.get("VOSK_MODEL_PATH"):
        if is_model(Path(named)):
            return Path(named)
        folders.insert(0, Path(named))
    candidates = (
        model
        for folder in folders
        if os.access(folder, os.R_OK)
        for pattern in _ENGLISH_MODELS
        for model in sorted(folder.glob(pattern), reverse=True)
    )
    return next(filter(is_model, candidates), None)


def download(progress: Callable[[str], None]) -> Path:
    """Fetch, verify and unpack the model, replacing an earlier copy. A failure leaves nothing behind."""
    model = own_folder() / MODEL_NAME
    try:
        model.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=model.parent, prefix=".download-") as name:
            scratch = Path(name)
            progress("Downloading the English Vosk model, about 40 megabytes.")
            if _fetch(MODEL_URL, scratch / "model.zip", progress) != MODEL_SHA256:
                raise VoiceError("The download is not the model I expected, so I deleted it. Try again.")
            progress("Downloaded and verified. Unpacking.")
            _unpack(scratch / "model.zip", scratch)
            if model.exists():
                model.rename(scratch / "earlier")
            (scratch / MODEL_NAME).rename(model)
    except OSError as error:
        raise VoiceError(f"I could not save the model in {model.parent}. {error.strerror}.") from error
    return model


def _fetch(url: str, path: Path, progress: Callable[[str], None]) -> str:
    """Save the file, and return its SHA-256."""
    import hashlib

    digest, reported = hashlib.sha256(), 0
    with path.open("wb") as file:
        for piece, size in _pieces(url):
            file.write(piece)
            digest.update(piece)
            if file.tell() > LARGEST_DOWNLOAD:
                raise VoiceError("The download is far larger than the model, so I stopped it.")
            percent = 100 * file.tell() // size // _PERCENT_STEP * _PERCENT_STEP if size else 0
            if reported < percent < 100:
                progress(f"{percent} percent.")
                reported = percent
    return digest.hexdigest()


def _pieces(url: str) -> Iterator[tuple[bytes, int]]:
    """Each piece of the response, with the size of the whole, or 0 if the server does not say."""
    from http.client import HTTPException
    from urllib.request import urlopen

    try:
        with urlopen(url, timeout=_TIMEOUT_SECONDS) as response:
            size = response.length or 0
            while piece := response.read(_PIECE_BYTES):
                yield piece, size
            if response.length:
                raise ConnectionError("cut short")
    except (OSError, HTTPException) as error:
        raise VoiceError("I could not download the model. Check the connection, and try again.") from error


def _unpack(archive: Path, folder: Path) -> None:
    import zipfile

    refusal = VoiceError("The download does not hold a Vosk model that is safe to unpack, so I deleted it.")
    try:
        with zipfile.ZipFile(archive) as contents:
            members = contents.infolist()
            home = (folder / MODEL_NAME).resolve()
            if sum(member.file_size for member in members) > LARGEST_UNPACKED or not all(
                (folder / member.filename).resolve().is_relative_to(home) for member in members
            ):
                raise refusal
            # zipfile writes links as plain files, and never more than a member's stated size.
            contents.extractall(folder)
    except zipfile.BadZipFile as error:
        raise refusal from error
    if not is_model(folder / MODEL_NAME):
        raise refusal
