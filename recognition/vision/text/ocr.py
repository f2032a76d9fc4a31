"""Find and spell all the text in a picture, level, turned or slanted."""

from dataclasses import replace
from statistics import median

import cv2
import numpy as np

from recognition.chart import ChartError
from recognition.vision.geometry import Array, Box
from recognition.vision.text import engine
from recognition.vision.text.slants import find_slanted_rows
from recognition.vision.text.spelling import without_false_spaces
from recognition.vision.text.strips import Place, Strip
from recognition.vision.text.word import Word

_CORE = 77  # Of 255: the finder's own threshold for the core of a line.
_SURE_CORE = 115
_MARGIN = 1.6  # The finder marks a shrunken core. Its authors grow it by this times area over perimeter.
_TIGHTER = 0.9  # In a roomier strip the letters are smaller, and the speller drops narrow ones.
_LEVEL_WITHIN = 12  # Degrees.
_MIN_CONFIDENCE = 0.55
_MAX_PLACES = 700  # Twice what a crowded chart has. Spelling a page of print would take minutes.


def find_words(pixels: Array) -> list[Word]:
    places = _places(engine.text_map(pixels))
    if len(places) > _MAX_PLACES:
        raise ChartError("This picture has too much text to be one chart. Crop it to the chart.")
    for row in find_slanted_rows(pixels, places):
        places = [place for place in places if row.box.distance(place.x, place.y) > 0] + row.places
    strips = [_best_turn(pixels, place) for place in _joined_upright(places)]
    strips = _share_slant(pixels, strips)
    return [without_false_spaces(word) for strip in strips for word in strip.words() if _is_text(word)]


def read_box(pixels: Array, box: Box) -> list[Word]:
    """Spell the level text that should be in a box, for the lone digits that the finder passes over."""
    place = Place(box.x, box.y, box.width, box.height)
    return [word for word in Strip(pixels, place).words() if _is_text(word)]


def _is_text(word: Word) -> bool:
    """Icons and markers are spelled as a stray character, often a Chinese one."""
    return word.confidence >= _MIN_CONFIDENCE and (len(word.text) > 1 or word.text.isascii())


def _places(chances: Array) -> list[Place]:
    core = cv2.dilate((chances > _CORE).astype(np.uint8), np.ones((2, 2), np.uint8), anchor=(0, 0))
    places = []
    for outline in cv2.findContours(core, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        x, y, width, height = cv2.boundingRect(outline)
        if min(width, height) >= 3 and chances[y : y + height, x : x + width].max() >= _SURE_CORE:
            place = _fit(outline)
            margin = _MARGIN * place.length * place.height / (place.length + place.height)
            places.append(
                Place(
                    place.x, place.y, place.length + margin, _TIGHTER * (place.height + margin), place.angle
                )
            )
    return sorted(places, key=lambda place: (place.y, place.x))


def _fit(outline: Array) -> Place:
    """The rectangle around the core of a line, level unless it clearly is not."""
    x, y, width, height = cv2.boundingRect(outline)
    (cx, cy), (length, thickness), turn = cv2.minAreaRect(outline)
    if length < thickness:
        length, thickness, turn = thickness, length, turn + 90
    angle = (90 - turn) % 180 - 90
    snug = (length + 1) * (thickness + 1) < 0.8 * width * height
    if _LEVEL_WITHIN < abs(angle) < 90 - _LEVEL_WITHIN and snug and length > 1.3 * thickness:
        return Place(cx + 1, cy + 1, length + 1, thickness + 1, round(angle))
    return Place(x + width / 2 + 0.5, y + height / 2 + 0.5, width - 0.5, height - 0.5)


def _joined_upright(places: list[Place]) -> list[Place]:
    """The finder cuts a turned title into pieces, often in the middle of a word."""
    for title in sorted(places, key=lambda place: -place.height):
        if title.angle or title.height < 2.2 * title.length or title not in places:
            continue
        box, parts = title.box, {title}
        for place in sorted(places, key=lambda place: abs(place.y - title.y)):
            in_line = abs(place.x - title.x) < 0.3 * title.length and place.length < 1.35 * title.length
            if in_line and not place.angle and place.box.gap(box) < 0.7 * title.length:
                box = Box.around([box, place.box])
                parts.add(place)
        if len(parts) > 1:
            places = [p for p in places if p not in parts] + [Place(box.x, box.y, box.width, box.height)]
    return places


def _best_turn(pixels: Array, place: Place) -> Strip:
    """A tall place holds one level digit, or text that reads upwards or downwards."""
    if place.angle or place.height < 1.1 * place.length:
        return Strip(pixels, place)
    turned = replace(place, length=place.height / _TIGHTER, height=place.length * _TIGHTER, angle=90)
    tries = [Strip(pixels, turned)]
    if tries[0].confidence < 0.97 or len(tries[0].letters) < 5:
        tries.append(Strip(pixels, replace(turned, angle=-90)))
    if place.height < 2 * place.length:
        level = Strip(pixels, place)
        if level.merit + 0.5 >= max(strip.merit for strip in tries):
            return level
    return max(tries, key=lambda strip: strip.merit + (0.25 if strip.place.angle > 0 else 0))


def _share_slant(pixels: Array, strips: list[Strip]) -> list[Strip]:
    """Labels along an axis share one slant, which short ones are too square to show."""
    slanted = [s.place for s in strips if s.place.angle % 90 and s.confidence > 0.8]
    if len(slanted) < 2:
        return strips
    angle, height = median(p.angle for p in slanted), median(p.height for p in slanted)
    top = median(p.y - p.length * abs(np.sin(np.radians(angle))) / 2 for p in slanted)

    def mended(strip: Strip) -> Strip:
        place = strip.place
        if abs(place.angle - angle) < 6 or not top < place.y < top + 2 * height or place.length > 4 * height:
            return strip
        again = Strip(pixels, Place(place.x, place.y, 1.15 * max(place.length, place.height), height, angle))
        return again if again.merit >= strip.merit - 0.2 else strip

    return [mended(strip) for strip in strips]
