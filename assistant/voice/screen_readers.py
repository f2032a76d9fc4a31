"""Finding a running screen reader, so that our voice never competes with it."""

import ctypes
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# By process name, in lower case. Windows' own "a screen reader is running" flag is no use:
# Narrator does not set it, and other programs set it and leave it set.
_SCREEN_READERS = {
    "nvda.exe": "NVDA",
    "nvda_nouiaccess.exe": "NVDA",
    "nvda_uiaccess.exe": "NVDA",
    "jfw.exe": "JAWS",
    "narrator.exe": "Narrator",
    "voiceover": "VoiceOver",
    "orca": "Orca",
}
_PS_SECONDS = 2


def running_screen_reader() -> str | None:
    """The name of a screen reader that is running, or None."""
    names = (name.strip().lower() for name in _process_names())
    return next((_SCREEN_READERS[name] for name in names if name in _SCREEN_READERS), None)


if sys.platform == "win32":
    from ctypes import wintypes

    _SNAPSHOT_PROCESSES = 2

    class _ProcessEntry(ctypes.Structure):
        """PROCESSENTRY32W, from tlhelp32.h."""

        _fields_ = (
            ("dwSize", wintypes.DWORD),
            ("cntUsage", wintypes.DWORD),
            ("th32ProcessID", wintypes.DWORD),
            ("th32DefaultHeapID", ctypes.c_size_t),
            ("th32ModuleID", wintypes.DWORD),
            ("cntThreads", wintypes.DWORD),
            ("th32ParentProcessID", wintypes.DWORD),
            ("pcPriClassBase", wintypes.LONG),
            ("dwFlags", wintypes.DWORD),
            ("szExeFile", wintypes.WCHAR * wintypes.MAX_PATH),
        )

    def _process_names() -> Iterator[str]:
        # A snapshot takes milliseconds, where tasklist takes most of a second.
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateToolhelp32Snapshot.restype = wintypes.HANDLE
        snapshot = wintypes.HANDLE(kernel.CreateToolhelp32Snapshot(_SNAPSHOT_PROCESSES, 0))
        entry = _ProcessEntry(dwSize=ctypes.sizeof(_ProcessEntry))
        try:
            found = kernel.Process32FirstW(snapshot, ctypes.byref(entry))
            while found:
                yield entry.szExeFile
                found = kernel.Process32NextW(snapshot, ctypes.byref(entry))
        finally:
            kernel.CloseHandle(snapshot)

elif sys.platform == "linux":

    def _process_names() -> Iterator[str]:
        """This user's processes only: the login screen runs an Orca of its own."""
        for process in Path("/proc").glob("[0-9]*"):
            try:
                if process.stat().st_uid == os.getuid():
                    yield (process / "comm").read_text(encoding="utf-8", errors="replace")
            except OSError:
                continue  # It has just ended.

else:

    def _process_names() -> Iterator[str]:
        command = ["/bin/ps", "-x", "-c", "-o", "comm="]
        try:
            listing = subprocess.run(command, capture_output=True, timeout=_PS_SECONDS, check=False)
        except (OSError, subprocess.TimeoutExpired):
            return
        yield from listing.stdout.decode("utf-8", "replace").splitlines()
