"""The words and signs that name units, and how each is spoken."""

from recognition.chart.text import word_list

SCALES = {
    "hundred": 1e2,
    **dict.fromkeys(["thousand", "1,000", "1000", "'000", "000", "k", "ths", "thsd"], 1e3),
    **dict.fromkeys(["10,000"], 1e4),
    **dict.fromkeys(["100,000", "lakh"], 1e5),
    **dict.fromkeys(["million", "mn", "mln", "mio", "mil"], 1e6),
    "crore": 1e7,
    **dict.fromkeys(["billion", "bn", "bln"], 1e9),
    **dict.fromkeys(["trillion", "tn", "trn"], 1e12),
    "quadrillion": 1e15,
}
SCALE_WORDS = {SCALES[word]: word for word in ("hundred", "thousand", "million", "billion", "trillion")}

# Signs and abbreviations, in the case that they are written in.
SIGNS = {
    **dict.fromkeys(["%", "pct", "percentage", "per cent", "percentages"], "percent"),
    "‰": "per thousand",
    "pp": "percentage points",
    "$": "dollars",
    **dict.fromkeys(
        ["US$", "USD", "US dollars", "U.S.dollars", "U.S dollars", "U.S. dollar"], "U.S. dollars"
    ),
    **dict.fromkeys(["€", "EUR", "euro", "Euro", "Euros"], "euros"),
    **dict.fromkeys(["£", "GBP"], "British pounds"),
    **dict.fromkeys(["¥", "JPY"], "yen"),
    **dict.fromkeys(["₹", "INR"], "Indian rupees"),
    **dict.fromkeys(["C$", "CA$", "CAD"], "Canadian dollars"),
    **dict.fromkeys(["A$", "AU$", "AUD"], "Australian dollars"),
    **dict.fromkeys(["NZ$", "NZD"], "New Zealand dollars"),
    **dict.fromkeys(["HK$", "HKD"], "Hong Kong dollars"),
    **dict.fromkeys(["S$", "SGD"], "Singapore dollars"),
    **dict.fromkeys(["R$", "BRL"], "Brazilian reais"),
    **dict.fromkeys(["CNY", "RMB"], "yuan"),
    **dict.fromkeys(["₩", "KRW"], "South Korean won"),
    **dict.fromkeys(["₽", "RUB"], "rubles"),
    **dict.fromkeys(["zł", "PLN"], "zloty"),
    **dict.fromkeys(["Rs", "Rs."], "rupees"),
    **dict.fromkeys(["kr", "kr."], "kroner"),
    "₺": "Turkish lira",
    "₪": "shekels",
    "₦": "naira",
    "₱": "Philippine pesos",
    "฿": "baht",
    "¢": "cents",
    "CHF": "Swiss francs",
    "SEK": "Swedish kronor",
    "NOK": "Norwegian kroner",
    "DKK": "Danish kroner",
    "MXN": "Mexican pesos",
    "ZAR": "rand",
    "°": "degrees",
    **dict.fromkeys(["°C", "ºC", "Celsius"], "degrees Celsius"),
    **dict.fromkeys(["°F", "ºF", "Fahrenheit"], "degrees Fahrenheit"),
    **dict.fromkeys(["km²", "km2", "sq km", "sq. km"], "square kilometers"),
    **dict.fromkeys(["m²", "m2", "sqm"], "square meters"),
    **dict.fromkeys(["m³", "m3"], "cubic meters"),
    **dict.fromkeys(["sq ft", "sq. ft."], "square feet"),
    **dict.fromkeys(["km/h", "kph"], "kilometers per hour"),
    **dict.fromkeys(["lb", "lbs"], "pounds"),
    **dict.fromkeys(["h", "hr", "hrs"], "hours"),
    **dict.fromkeys(["mins"], "minutes"),
    **dict.fromkeys(["s", "sec", "secs"], "seconds"),
    **dict.fromkeys(["yr", "yrs"], "years"),
    **dict.fromkeys(["ml", "mL"], "milliliters"),
    "ms": "milliseconds",
    "mph": "miles per hour",
    "m/s": "meters per second",
    "mpg": "miles per gallon",
    "km": "kilometers",
    "cm": "centimeters",
    "mm": "millimeters",
    "ft": "feet",
    "ha": "hectares",
    "kg": "kilograms",
    "g": "grams",
    "mg": "milligrams",
    "t": "tonnes",
    "L": "liters",
    "kW": "kilowatts",
    "MW": "megawatts",
    "GW": "gigawatts",
    "kWh": "kilowatt hours",
    "MWh": "megawatt hours",
    "GWh": "gigawatt hours",
    "TWh": "terawatt hours",
    "kcal": "kilocalories",
    "MB": "megabytes",
    "GB": "gigabytes",
    "TB": "terabytes",
    "PB": "petabytes",
    "mAh": "milliampere hours",
    "cc": "cubic centimeters",
    "kilogram": "kilograms",
    "eurocent": "euro cents",
    "Mbps": "megabits per second",
    "Btu": "British thermal units",
    "cwt": "hundredweight",
    "ppm": "parts per million",
    "bpm": "beats per minute",
    "hPa": "hectopascals",
    "dB": "decibels",
}

# A phrase that holds one of these is a unit: "in metric tons" is, and "in total exports" is not.
NOUNS = frozenset(
    word_list(
        """percent, points, dollars, euros, pounds, pence, cents, yen, yuan, renminbi, rupees, rupiah,
        francs, kroner, kronor, krona, crowns, pesos, reais, reals, rubles, roubles, won, zloty,
        zlotys, rand, lira, liras, baht, ringgit, dirhams, riyals, dong, naira, forints,
        shekels, koruna, shillings, dinars, years, months, weeks, days, hours, minutes, seconds,
        milliseconds, tons, tonnes, kilograms, kilos, grams, milligrams, micrograms, ounces,
        carats, hundredweight, kilotons, megatons, gigatons, meters, metres, kilometers,
        kilometres, centimeters, centimetres, millimeters, millimetres, miles, feet, inches,
        yards, acres, hectares, liters, litres, milliliters, hectoliters, hectolitres, gallons,
        barrels, bushels, bales, sacks, bags, watts, kilowatts, megawatts, gigawatts, terawatts,
        kilowatt-hours, megawatt-hours, gigawatt-hours, terawatt-hours, joules, megajoules,
        gigajoules, petajoules,
        terajoules, exajoules, calories, kilocalories, bytes, megabytes, gigabytes, terabytes,
        petabytes, exabytes, zettabytes, megabits, degrees, units, pieces, people, persons,
        inhabitants, heads, head, decibels, hectopascals, beats, parts"""
    )
)

# Words that may stand before the noun in a unit. So may a nationality, as in "Swiss francs".
MODIFIERS = frozenset(
    word_list(
        """metric, short, long, square, cubic, nautical, fluid, troy, current, constant, chained, nominal,
        real, international, percentage, basis, index, kilowatt, megawatt, gigawatt, terawatt,
        thermal, dry, net, gross, deadweight, new, statute, imperial, adjusted, inflation-adjusted"""
    )
)
NATIONALITY = (
    r"[A-Z][a-z]+(?:an|ish|ese|ch|i)|U\.?[SK]\.?|UAE"
    r"|Swiss|Philippine|Argentine|Singapore|Hong|Kong|South|Zealand"
)
