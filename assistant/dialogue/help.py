"""What the assistant says about itself."""

FIRST_USE_HINT = (
    "You can ask about the chart in your own words, or say more, topics or explore. "
    "Say help to hear what else I can do, and quit to leave."
)

GENERAL = (
    "Say more for the next facts, topics to choose them, or repeat. "
    "Explore, table, play and braille give you the data itself. Quit leaves. "
    "For other commands, say help with exploring, speech, listening, files or settings."
)

EXPLORING = (
    "Left and Right move between points, and Up and Down between series. "
    "Home, End, Page Up and Page Down jump. H is the highest, and L the lowest. "
    "X and Y give the axes, W says where you are, and Space repeats. P plays, and B gives braille. "
    "Escape goes back to questions."
)

BY_SUBJECT = {
    "exploring": (
        f"Say explore to use the keys. {EXPLORING} Without keys, say next point, previous point, "
        "next series, page down, where am I, or go to and a label."
    ),
    "speech": (
        "Any key stops speech. Say faster, slower, louder, quieter, or rate and a number. "
        "Voices lists the voices. Repeat, previous reply and spell that go over what I said. "
        "Reader mode leaves speech to your screen reader, and voice mode brings mine back."
    ),
    "listening": (
        "Say listen, and then Enter on an empty line opens the microphone for one question. "
        "Hands free listens after every reply, until you say stop listening."
    ),
    "files": (
        "Open and a file name changes chart, and paste reads the clipboard. "
        "In a document, say list, next chart or a number. "
        "Save writes our conversation to a file, and save sound writes the tones of play."
    ),
    "settings": (
        "Say brief, normal or full for the length of my replies. "
        "Say I am interested in, and a name, to have it picked out in charts. "
        "Braille width and a number fits your display. Settings says how all these stand."
    ),
}

_OTHER_NAMES = {
    "explore": "exploring",
    "keys": "exploring",
    "voice": "speech",
    "speaking": "speech",
    "listen": "listening",
    "microphone": "listening",
    "file": "files",
}


def about(subject: str) -> str | None:
    return BY_SUBJECT.get(_OTHER_NAMES.get(subject, subject))
