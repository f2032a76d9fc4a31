"""Random tables in random dialects, and damage to do to files. The fuzzing benchmark uses these too."""

import csv
import io

WORDS = ["Ayr", "São Tomé", "Bath, Avon", 'The "Hill"', "Köln", "O'Neil", "North; far", "Isle of Man", "Zug"]
HEADERS = ["Sales", "Staff", "Net income", "Costs"]
INSERTS = [
    *(bytes([byte]) for byte in b'\0\t\n\r ",;.-%*()<>&[]{}:/e0\xff'),
    *(b"1e999", b"9" * 400, b"2020", b"Total", b"Jan", b"Q1", b"nan", "²٣½".encode(), b"\xef\xbb\xbf"),
]


def random_table(chance):
    size = chance.randint(2, 8)
    first = chance.randint(1950, 2015)
    labels = chance.choice([chance.sample(WORDS, size), [str(first + n) for n in range(size)]])
    names = chance.sample(HEADERS, chance.randint(1, 3))

    def number():
        return chance.choice(
            [chance.randint(-50, 50), chance.randint(1500, 2100), round(chance.uniform(-1e7, 1e7), 2), None]
        )

    # The first row shows each column's decimal mark, so that no dialect is ambiguous.
    rows = [[label, *(number() if row else 12.5 for _ in names)] for row, label in enumerate(labels)]
    return [["Year" if labels[0].isdigit() else "Place", *names], *rows]


def in_random_dialect(table, chance):
    decimal, thousands = chance.choice([(".", ""), (".", ","), (",", "."), (",", " "), (".", "'"), (",", "")])
    negative = chance.choice(["-{}", "−{}", "({})"])
    money = chance.choice(["{}", "${}", "{} €"])
    missing = chance.choice(["", "-", "n/a", ".."])

    def written(cell):
        if not isinstance(cell, int | float):
            return missing if cell is None else cell
        digits = money.format(f"{abs(cell):,}".translate(str.maketrans({",": thousands, ".": decimal})))
        return negative.format(digits) if cell < 0 else digits

    header, *rows = ([written(cell) for cell in row] for row in table)
    if header[0] == "Year":
        chance.shuffle(rows)
    above = chance.choice([[], [["Annual report"]], [["Annual report"], []]])
    below = chance.choice([[], [[], ["Source: our books"]], [["Note: rounded."]]])
    csv.writer(
        text := io.StringIO(),
        delimiter=chance.choice(",;\t|"),
        lineterminator=chance.choice(["\n", "\r\n", "\r"]),
        quoting=chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows([*above, header, *rows, *below])
    encodings = ["utf-8", "utf-8-sig", "utf-16", *["cp1252"] * ("−" not in negative)]
    return text.getvalue().encode(chance.choice(encodings))


def mutated(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randint(0, len(data))
        end = min(len(data), start + chance.choice([0, 1, 3, 20, 200]))
        data = data[:start] + chance.choice([b"", data[start:end] * 2, chance.choice(INSERTS)]) + data[end:]
    return data
