"""A strip of the picture that holds one line of text, turned level, spelled and cut into words."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import cos, radians, sin

import cv2
import numpy as np

from recognition.vision.geometry import Array, Box, distances, median_colour, runs
from recognition.vision.text import engine
from recognition.vision.text.engine import LINE_HEIGHT, Letter
from recognition.vision.text.word import Word, type_size

# In ems. A space is about a third of one, and no letter with its space is as wide as _LEAP.
_PHRASE_GAP = 0.85
_NUMBER_GAP = 0.62
_LEAP = 1.55
_LONGEST_DASH = 1.1
_MAX_WIDTH = 3200  # Pixels of strip. Longer lines are squeezed, to bound the work.


@dataclass(frozen=True)
class Place:
    """A rectangle at any angle: its centre, its extent along and across the text, and its turn."""

    x: float
    y: float
    length: float
    height: float
    angle: float = 0

    @property
    def box(self) -> Box:
        """The rectangle, if it is level."""
        return Box(self.x, self.y, self.x, self.y).grown(self.length / 2, self.height / 2)


class Strip:
    """What is written at one place."""

    def __init__(self, pixels: Array, place: Place) -> None:
        self.place = place
        width = int(np.clip(round(place.length * LINE_HEIGHT / place.height / 8) * 8, 32, _MAX_WIDTH))
        self.across = place.height / LINE_HEIGHT
        self.along = max(self.across, place.length / width)
        c, s = cos(radians(place.angle)), sin(radians(place.angle))
        turn = np.array([[c * self.along, s * self.across], [-s * self.along, c * self.across]])
        self.to_picture = np.c_[turn, np.array([place.x, place.y]) - turn @ [width / 2, LINE_HEIGHT / 2]]
        # OpenCV counts from the centres of pixels, and we from their corners.
        by_centres = np.c_[turn, self.to_picture[:, 2] + turn @ [0.5, 0.5] - 0.5]
        flags = cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
        self.pixels = cv2.warpAffine(
            pixels, by_centres, (width, LINE_HEIGHT), None, flags, cv2.BORDER_REPLICATE
        )
        self.letters = engine.spell(self.pixels)

    @property
    def confidence(self) -> float:
        sure = [letter.confidence for letter in self.letters if letter.text.isalnum()]
        return float(np.mean(sure)) if sure else 0

    @property
    def merit(self) -> float:
        """For choosing between ways to turn a strip: the wrong way gives fewer and less certain letters."""
        return sum(
            letter.confidence**3 - 0.3
            for letter in self.letters
            if letter.text.isascii() and letter.text != " "
        )

    def words(self) -> list[Word]:
        if not any(letter.text.isalnum() for letter in self.letters):
            return []
        pieces = [_trimmed(piece) for piece in self._pieces()]
        return [self._word(piece) for piece in pieces if any(letter.text.isalnum() for letter in piece)]

    @cached_property
    def _contrast(self) -> Array:
        return distances(self.pixels, median_colour(self.pixels[4:-4:2, ::2]))

    @cached_property
    def _ink(self) -> Array:
        middle = self._contrast[14:-14]
        peaks = [
            middle[:, max(0, int(c.x) - 6) : int(c.x) + 7].max() for c in self.letters if c.text.isalnum()
        ]
        return self._contrast > 0.45 * float(np.median(peaks))

    @cached_property
    def _blots(self) -> list[tuple[Box, int]]:
        """The box and area of each connected piece of ink that lies within the line."""
        stats = cv2.connectedComponentsWithStats(self._ink.astype(np.uint8))[2][1:].tolist()
        blots = [(Box(x, y, x + w, y + h), area) for x, y, w, h, area in stats]
        return [(box, area) for box, area in blots if box.top > 0 and box.bottom < LINE_HEIGHT]

    @cached_property
    def _em(self) -> float:
        letters = [letter for letter in self.letters if letter.text.isalnum()]
        return type_size("".join(c.text for c in letters), self._extent(letters, 30).height)

    def _extent(self, letters: list[Letter], em: float) -> Box:
        """The ink of these letters, or an estimate where other marks touch it."""
        first, last = letters[0].x, letters[-1].x
        own = [b for b, _ in self._blots if b.right > first - 0.2 * em and b.left < last + 0.2 * em]
        own = [b for b in own if b.ys.gap(Box(0, 17, 0, 31).ys) < 4]
        ink = Box.around(own) if own else Box(first, 11, last, 37)
        top, bottom = (ink.top, ink.bottom) if ink.height >= 12 else (11, 37)
        left = max(min(ink.left, first - 0.15 * em), first - 0.7 * em)
        return Box(left, top, min(max(ink.right, last + 0.15 * em), last + 0.7 * em), bottom)

    def _is_key(self, letter: Letter) -> bool:
        """Whether the speller took a legend's swatch, a marker or a pointing line for a character."""
        category = unicodedata.category(letter.text[0])
        if (category == "So" and letter.text not in "°©®™") or letter.text in "•→←口一":
            return True
        if letter is self.letters[0] and (letter.text in "—―·" or self._opens_with_bullet()):
            return True
        for box, area in self._blots:
            if box.xs.holds(letter.x, 2):
                if (
                    not letter.text.isalnum()
                    and letter.text not in "_%"
                    and box.width > _LONGEST_DASH * self._em
                ):
                    return sum(box.xs.holds(c.x) for c in self.letters if c.text.isalnum()) == 0
                solid = min(box.width, box.height) > 0.45 * self._em and area > 0.76 * box.area
                if solid and (letter.confidence < 0.9 or not letter.text.isalnum()):
                    return True
        return False

    def _opens_with_bullet(self) -> bool:
        return bool(re.match(r"[-–] ?[A-Z][a-z]", "".join(letter.text for letter in self.letters)))

    def _pieces(self) -> list[list[Letter]]:
        """The letters, parted at keys and at gaps too wide for a space."""
        pieces: list[list[Letter]] = [[]]
        previous = None
        for letter in self.letters:
            if letter.text == " ":
                pieces[-1].append(letter)
            elif self._is_key(letter):
                pieces.append([])
                previous = None
            else:
                if previous and self.place.angle % 90 == 0 and self._apart(previous, letter):
                    pieces.append([])
                pieces[-1].append(letter)
                previous = letter
        return pieces

    def _gap(self, left: Letter, right: Letter) -> float:
        """The widest blank between two letters, in ems."""
        blank = self._ink[12:-10, int(left.x) : int(right.x) + 1].sum(axis=0) == 0
        return max((end - start for start, end in runs(blank)), default=0) / self._em

    def _apart(self, left: Letter, right: Letter) -> bool:
        gap = self._gap(left, right)
        before, after = (
            "".join(c.text for c in self.letters if side(c.x)) for side in (left.x.__ge__, left.x.__lt__)
        )
        numbers = left.text in "0123456789%*" and right.text in "0123456789$-'" and self._is_numeric
        thousands = re.search(r"(?<![\d.])\d\d?$", before) and re.match(r" ?\d{3}(?!\d)", after)
        return gap > (_NUMBER_GAP if numbers and not thousands else _PHRASE_GAP) or (
            right.x - left.x > _LEAP * self._em and "_" not in (left.text, right.text)
        )

    @cached_property
    def _is_numeric(self) -> bool:
        return not re.search(r"[A-Za-z]{3}|[QH]\d", "".join(letter.text for letter in self.letters))

    def _word(self, letters: list[Letter]) -> Word:
        text = "".join(_plain(letter.text) for letter in letters)
        extent = self._extent(letters, self._em)
        xs, ys = (extent.left, extent.right), (extent.top, extent.bottom)
        corners = self.to_picture @ np.array([(x, y, 1) for x in xs for y in ys]).T
        (left, top), (right, bottom) = corners.min(axis=1).tolist(), corners.max(axis=1).tolist()
        size = type_size(text, extent.height)
        inside = self.pixels[extent.slices]
        contrast = distances(inside, median_colour(self.pixels[extent.grown(2, 5).slices]))
        ink = contrast > 0.5 * contrast.max()
        strokes = max(1, int(np.count_nonzero(ink[:, 1:] & ~ink[:, :-1])))
        return Word(
            text,
            Box(left, top, right, bottom),
            size * self.across,
            median_colour(inside[contrast >= np.percentile(contrast, 93)]),
            self.place.angle,
            float(np.mean([letter.confidence for letter in letters if letter.text != " "])),
            tuple(float(self.to_picture[0] @ (letter.x, LINE_HEIGHT / 2, 1)) for letter in letters),
            float(ink.sum()) / strokes / size,
        )


def _trimmed(letters: list[Letter]) -> list[Letter]:
    """Without spaces at the ends or two in a row, and without the tick mark that follows a number."""
    if re.search(r"[\d%kKM ][-–—] ?$", "".join(letter.text for letter in letters)):
        letters = letters[: -2 if letters[-1].text == " " else -1]
    single = [b for a, b in pairwise([Letter(" ", 0, 1), *letters]) if not a.text == b.text == " "]
    return single[:-1] if single and single[-1].text == " " else single


def _plain(character: str) -> str:
    """The speller also knows the full-width forms of Chinese print, and sometimes prefers them."""
    plain = unicodedata.normalize("NFKC", character)
    return plain if len(plain) == 1 and ord(character[0]) >= 0x3000 else character[0]
