"""The words that people use in questions about any chart, and those that recognisers hear in noise."""

import re
import unicodedata

_GRAMMAR = """
a about above according across after again against all along also altogether am among amongst an and another
any anything are around as at be because been before behind being below besides between both but by can could
d did do does doing don done down during each either else ever every except excluding for from get give given
gives go goes going gone got had has have having he her here his how i if in including inside into is isn it
its just like ll m may me might mine much my near neither no none nor not now of off okay on once only onto or
other others our out over per please re s same say says shall she should since so some such t than that the
their them then there these they this those through throughout till to together too toward towards twice under
until up upon us ve versus very via vs was we went were what whats when where whether which while who whom
whose why will with within without would yes yet you your
"""
_NUMBERS = """
zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand
"""
_AMOUNTS = """
million billion trillion thousands millions billions first second third fourth fifth sixth seventh eighth
ninth tenth half double triple point percent dollar dollars euro euros pound pounds st nd rd th oh
"""
_TIME = """
january february march april june july august september october november december monday tuesday wednesday
thursday friday saturday sunday day days week weeks month months quarter quarters year years decade decades
date dates time times period periods season seasons annual yearly monthly today current currently recent
recently latest earliest earlier later previous next last past start starting beginning end ending final
initial ago following consecutive
"""
_CHARTS = """
axis axes bar bars categories category chart charts color colors colour colours colored column columns data
dot dots entries entry figure figures graph graphs group groups item items label labels legend line lines
pie plot points row rows scale section sector segment segments series slice slices source table title unit
units value values x y horizontal vertical left right leftmost rightmost middle red orange yellow green blue
purple pink brown black white grey gray navy dark light
"""
_SUMS = """
absolute add added adding amount average averages big bigger biggest bottom calculate change changed changes
changing close closest combined common compare compared comparing comparison constant correlation count
cumulative decline declined declining decrease decreased decreases decreasing deduct describe difference
differences different dip divide divided drop dropped drops equal equals exceed exceeded exceeds fall fallen
falling falls far fastest fell few fewer fewest find fluctuate fraction gain gap great greater greatest grew
grow growing grown growth high higher highest increase increased increases increasing jump large larger
largest leading least less lesser level list long longer longest low lower lowest majority many max maximum
mean median min minimum minus mode more most multiply multiplied negative number numbers order outlier
outliers overall pattern peak peaked percentage percentages plus popular positive product proportion range
rank ranked ranking ranks rate rates ratio reach reached relationship rise rises rising rose share shares
sharpest short shorter shortest similar slowest small smaller smallest sort spike stable steady steepest
subtract sum tall taller tallest top total totals trend trends variance vary best worst
"""
_TOPICS = """
age ages answer companies company cost costs countries country city cities depict depicted depicts expected
explain forecast happen happened indicate indicated indicates kind know look made make main means measure
mentioned men name names new old people person place population price prices projected question record
recorded region regions represent represented representing represents respondents response revenue sales see
show showing shown shows state states take tell think type types use used want women world worldwide worth
"""
NUMBER_WORDS = frozenset(_NUMBERS.split())
QUESTION_WORDS = NUMBER_WORDS | set(" ".join((_GRAMMAR, _AMOUNTS, _TIME, _CHARTS, _SUMS, _TOPICS)).split())

_NOISES = "a ah and eh er ha hm hmm huh i it m mm mmm oh s so the uh um you"


def is_noise(text: str) -> bool:
    """Whether there are no words but those that recognisers make of a cough or a knock."""
    return set(re.findall(r"\w+", text.lower())) <= set(_NOISES.split())


def folded(text: str) -> str:
    """Lower case without accents, which recognisers do not write reliably."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words_of(text: str) -> list[str]:
    """The runs of letters and of digits, folded."""
    return re.findall(r"[a-z]+|\d+", folded(text))
