"""An ordinary file gives the same chart as a clean one."""

import json

import pytest

from assistant import ChartError

CLEAN = "City,Visits\nZürich,1200\nSão Paulo,35.5\nOslo,7\n"
TABLE = [["City", "Visits"], ["Zürich", 1200], ["São Paulo", 35.5], ["Oslo", 7]]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    chart = read(CLEAN.encode(encoding))
    assert (chart.table(), chart.warnings) == (TABLE, ())


def test_a_guessed_alphabet_is_owned_up_to(read):
    chart = read("Город,Население\nМосква,13\nНовосибирск,2\nЕкатеринбург,1\n".encode("cp1251"))
    assert chart.table()[1] == ["Москва", 13]
    assert "Cyrillic" in chart.warnings[0]


SAVED = {
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "bars": CLEAN.replace(",", " | "),
    "a sep line": "sep=~\n" + CLEAN.replace(",", "~"),
    "aligned text": "City        Visits\nZürich      1200\nSão Paulo   35.5\nOslo        7\n",
    "Markdown": "| City | Visits |\n|---|--:|\n| Zürich | 1200 |\n| São Paulo | 35.5 |\n| Oslo | 7 |\n",
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.strip(),
    "empty rows": "\n,\n" + CLEAN.replace("\nOslo", "\n,\nOslo") + ",\n\n",
    "empty columns": ",City,,Visits,\n,Zürich,,1200,\n,São Paulo,,35.5,\n,Oslo,,7,\n",
    "quotes and spaces": '"City", "Visits"\n"Zürich", "1,200"\n São Paulo , 35.5\n"Oslo", 7\n',
    "a pandas index": ",City,Visits\n0,Zürich,1200\n1,São Paulo,35.5\n2,Oslo,7\n",
    "an R index": '"City","Visits"\n"1","Zürich",1200\n"2","São Paulo",35.5\n"3","Oslo",7\n',
    "a row of no units": CLEAN.replace("\nZ", "\n,-\nZ"),
    "a source among the rows": CLEAN.replace("Oslo", "Source: our books\nOslo"),
    "wide digits": CLEAN.replace("1200", "１２００"),
    "a repeated header": CLEAN.replace("Oslo", "City,Visits\nOslo"),
    "JSON records": json.dumps([dict(zip(TABLE[0], row, strict=True)) for row in TABLE[1:]]),
    "JSON lines": "\n".join(json.dumps(dict(zip(TABLE[0], row, strict=True))) for row in TABLE[1:]),
    "JSON in a code fence": f"```json\n// Counted in May\n{json.dumps(TABLE)}\n```\n",
    "JSON rows": json.dumps({"data": TABLE}),
    "JSON columns": json.dumps({name: list(cells) for name, *cells in zip(*TABLE, strict=True)}),
}


@pytest.mark.parametrize("form", SAVED)
def test_ways_of_saving(read, form):
    chart = read(SAVED[form])
    assert (chart.table(), chart.warnings) == (TABLE, ())


def test_no_header(read):
    assert read(CLEAN.partition("\n")[2]).table()[1:] == TABLE[1:]


def test_words_in_the_first_value_do_not_make_a_header(read):
    chart = read(CLEAN.replace("1200", "pending"))
    assert chart.table() == [TABLE[0], ["Zürich", None], *TABLE[2:]]
    assert "pending" in chart.warnings[0]


def test_a_row_of_units_joins_the_header(read):
    assert read("Town,Rain,Storms\n,mm,-\nAyr,900,3\nBath,800,2\n").table()[0] == [
        "Town",
        "Rain (mm)",
        "Storms",
    ]


def test_a_title_above_and_notes_below(read):
    chart = read(f"Museum visits,\n,\n{CLEAN},\nSource: City records,\nNote: rounded.,\n")
    assert chart.table() == TABLE
    assert (chart.title, chart.texts.source) == ("Museum visits", "City records")
    assert chart.texts.notes == ("Note: rounded.",)


def test_a_second_table_is_left_out_with_a_warning(read):
    chart = read(CLEAN + "\nMonth,Staff\nMay,4\nJune,5\n")
    assert chart.table() == TABLE
    assert "more than one table" in chart.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "Town,Wells\nAyr,1888\nBath,730\nCork,607\n",
        "Town,Rent\nAyr,2084\nBath,2006\nCork,2151\n",
        "Town,1995,2010,2025\nAyr,3174,3422,3476\nBath,1440,1700,1900\nCork,5,6,7\n",
        "Injury,20 years of age,40 years of age\nNone,60.6,41.7\nMild,53,35.3\nSevere,45,28\n",
        "Phone,Under $50,$50 - $100,$200 and up\nOld,60,19,6\nNew,33,33,9\nBorrowed,47,31,1\n",
        "Airline,320,330,350,380\nNorth,9,0,23,0\nSouth,1,0,15,7\nWest,12,0,0,6\n",
        "Habit,POS,Online\nKnown,26.5,36\nTried,35.5,39\nUsed,11.5,17\n",
        "Town,Flats,Houses\nAyr,1980,5\nBath,1980,6\nCork,1970,7\nDerry,1970,8\n",
        "Age,Share\nYoung,17\nAdult,64\n# 65 years and older,12\n",
    ],
)
def test_values_like_years_and_headers_like_values_keep_their_places(read, text):
    header, *rows = (line.split(",") for line in text.splitlines())
    expected = [header, *([label, *map(float, cells)] for label, *cells in rows)]
    table = read(text).table()
    if table[0][0] != header[0]:  # Time across the columns is turned.
        table = [[header[0], *table[0][1:]], *table[1:]]
        table = [list(row) for row in zip(*table, strict=True)]
    assert table == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("Town,Mayor\nAyr,Unknown person\n", "no numbers"),
        ('Town,Wells\n"Ayr,3\nBath,4\nCork,5\n', "quotation mark"),
        ("Town,Wells,Pumps\nAyr,3,4,5\nBath,4,5\n", "4 cells"),
        ('[{"Town": "Ayr",', "JSON is broken"),
        (bytes(range(256)) * 4, "not a kind of file"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_refusal_names_its_cause(read, content, cause):
    with pytest.raises(ChartError, match=cause):
        read(content)
