"""Whole conversations on small tables: what must be said, and what must not."""

import pytest

from assistant import Session, read_chart


@pytest.fixture
def conversation(tmp_path):
    def about(title, table):
        (path := tmp_path / "chart.csv").write_text(table.replace("/ ", "\n"), encoding="utf-8")
        session = Session(read_chart(path, title=title))
        replies = [session.summary().text]
        while (reply := session.ask("more")).status == "answered":
            replies.append(reply.text)
        return " ".join(replies)

    return about


def rows(header, labels, *columns):
    return "/ ".join([header, *(",".join(map(str, row)) for row in zip(labels, *columns, strict=True))])


YEARS, SEASONS = range(2011, 2016), ["2009-10", "2010-11", "2011-12", "2012-13"]
TOWNS = [100 + size**3 for size in range(20)]
CASES = {
    "a season is no month": (
        "Fees",
        rows("Year,Fees", SEASONS, [10, 11, 20, 22]),
        ["in 2011-12"],
        ["December"],
    ),
    "years that lost their zeros": (
        "Airports",
        rows("Year,Airports", [12, 8, 4, 0, 95], [9, 8, 7, 6, 5]),
        ["from 5 in 1995 to 9 in 2012"],
        ["year 8"],
    ),
    "a ratio is not its first term": (
        "Pupil to teacher ratio in Malta",
        rows("Year,Value", YEARS, [20, 19, 17, 16, 14]),
        ["The pupil to teacher ratio in Malta fell", "the ratio"],
        ["the pupil fell"],
    ),
    "a range in a title is no owner": (
        "Grade 3 - 8 enrolment",
        rows("Year,Value", YEARS, [20, 22, 25, 27, 30]),
        ["Grade 3 - 8 enrolment"],
        ["3's"],
    ),
    "a number that ends a name is no date": (
        "Average salary in Division 2 2015",
        rows("Team,Average salary", ["Elgin", "Holt", "Arden"], [9, 5, 4]),
        ["Division 2 in 2015"],
        [],
    ),
    "a name keeps its capitals": (
        "Expenses of the National Museum of Art",
        rows("Year,Expenses", YEARS, [20, 22, 25, 27, 30]),
        ["National Museum of Art"],
        [],
    ),
    "a verb is no measure": (
        "Share of adults who use Norvik",
        rows("Year,Share", YEARS, ["2%", "4%", "5%", "7%", "9%"]),
        ["who use Norvik"],
        [],
    ),
    "series that differ only after their heads": (
        "People",
        rows("Year,Population in towns,Population in villages", YEARS, [5, 6, 7, 8, 9], [1, 2, 3, 4, 6]),
        ["population in towns", "population in villages"],
        ["the population was", "the population rose"],
    ),
    "nested rows are not added": (
        "Number of earthquakes, by magnitude",
        rows("Magnitude,Number of earthquakes", ["2+", "3+", "4+", "5+"], [900, 80, 9, 1]),
        ["900"],
        ["990", "accounts for"],
    ),
    "a unit that opens with a number": (
        "Coffee exports",
        rows("Year,Exports in thousand 60 kilo sacks", YEARS, [20, 22, 25, 27, 30]),
        ["20,000 sacks of 60 kilos"],
        [],
    ),
    "bands of ages": (
        "Age structure",
        rows("Year,0-14 years,65 years and older", YEARS, [30, 29, 28, 27, 26], [5, 6, 7, 8, 9]),
        ["ages 0-14", "ages 65 and older"],
        ["for 0-14 years"],
    ),
    "a name that opens with a preposition": (
        "Premiums",
        rows("Year,With Cover,Without Cover", YEARS, [5, 6, 7, 8, 9], [2, 3, 4, 5, 6]),
        ["for “With Cover”"],
        ["for With"],
    ),
    "lines that turn together": (
        "Unemployment rate",
        rows("Year,North,South", YEARS, [10, 15, 20, 15, 9], [9, 14, 21, 16, 10]),
        ["peak of 20 in 2013", "peak of 21 in 2013", "Likewise"],
        [],
    ),
    "a total row is given, and not ranked": (
        "Sales by region",
        rows("Region,Sales", ["North", "South", "East", "Total"], [5, 3, 2, 10]),
        ["highest", "The total is 10"],
        ["Total has"],
    ),
    "the EU competes where none of its members is listed": (
        "Milk consumption",
        rows("Country,Consumption", ["India", "EU", "Brazil", "Peru"], [70, 30, 20, 2]),
        ["the EU at 30"],
        ["out of rankings"],
    ),
    "bands take their header's unit": (
        "Number of malls",
        rows("Area in square feet,Number of malls", ["Less than 100", "100 to 200", "201 to 400"], [9, 5, 1]),
        ["less than 100 square feet", "100 to 200 square feet"],
        ["3 areas"],
    ),
    "bands of a measure count something else": (
        "Civil service salaries",
        rows("Salary,Men,Women", ["£1 - 20", "£21 - 30", "£31 - 40"], [300, 200, 100], [250, 180, 90]),
        ["300"],
        ["alaries were", "alaries are"],
    ),
    "a loss below zero does not fall": (
        "Norvik: net loss",
        rows("Year,Loss", YEARS, [-2, -4, -5, -7, -9]),
        ["from minus 2 in 2011 to minus 9"],
        ["loss fell", "Loss rose"],
    ),
    "a list of the lowest opens with the lowest": (
        "Countries with the lowest inflation rate",
        rows("Country,Inflation rate", ["Peru", "Chile", "Kenya", "Nepal"], ["1%", "1.2%", "1.3%", "1.5%"]),
        ["Peru has the lowest", "highest shown"],
        ["lowest shown"],
    ),
    "a bracket does not end a name": (
        "Number of snow sports (ski) visits in Austria",
        rows("Year,Number of visits", YEARS, [20, 22, 25, 27, 30]),
        ["visits rose"],
        ["sports rose"],
    ),
    "a short year keeps the order of its column": (
        "Turnout",
        rows("Year,Turnout", ["'17", "'98", "'72", "'53", "'49"], [76, 82, 85, 86, 88]),
        ["in 1949"],
        ["2049", "forecast"],
    ),
    "a share named World is no total": (
        "Albums, by genre",
        rows("Genre,Share", ["Pop", "Rock", "World", "Jazz"], ["50%", "30%", "15%", "5%"]),
        ["World at 15 percent"],
        ["out of rankings"],
    ),
    "rows in unlike units are read out": (
        "Key figures",
        rows("Item,Value", ["Revenue (in million euros)", "Staff", "Margin (%)"], [50, 300, 7]),
        ["cannot be compared", "300 for Staff"],
        ["highest"],
    ),
    "a forecast that only the title announces": (
        "Oil price forecast",
        rows("Year,Price", YEARS, [20, 22, 25, 27, 30]),
        ["some of these figures are forecasts"],
        [],
    ),
    "a gap that closes has nobody on top at its end": (
        "Output",
        rows("Year,North,South", YEARS, [50, 50, 50, 50, 50], [10, 20, 30, 40, 50]),
        ["to zero in 2015"],
        ["to 0 in"],
    ),
    "growth is no share": (
        "Cement industry - growth outlook",
        rows("Year,Asia,Europe", YEARS, ["5%", "6%", "7%", "8%", "9%"], ["1%", "2%", "2%", "3%", "4%"]),
        ["9 percent"],
        ["share"],
    ),
    "audiences overlap": (
        "Chat apps, by brand",
        rows("Brand,Number of users", ["Norvik", "Elgin", "Holt", "Arden", "Bix"], [90, 70, 40, 30, 10]),
        ["90"],
        ["240", "accounts for"],
    ),
    "regions are not added to their own towns": (
        "Number of clinics, by region",
        rows(
            "Region,Number of clinics",
            ["North", "South", *(f"Town {letter}" for letter in "ABCDEFGHIJKLMNOPQRST")],
            [sum(TOWNS[:9]), sum(TOWNS[9:]), *TOWNS],
        ),
        ["South"],
        [f"{2 * sum(TOWNS):,}", "accounts for"],
    ),
    "a date with its own preposition": (
        "Homes",
        rows("Year,Number of homes", [f"by year-end {year}" for year in YEARS], [20, 22, 25, 27, 30]),
        ["at year-end 2011"],
        ["in by", "from by"],
    ),
    "temperatures named only in the title have no ratios": (
        "Daily temperatures",
        rows("Town,Spring,Autumn", ["Elgin", "Holt", "Arden"], [18, 9, 4], [20, 8, 3]),
        ["Elgin"],
        ["times"],
    ),
    "a header that is only a unit": (
        "Energy use of hotels, by region",
        rows("Region,Megajoules per night", ["North", "South", "East"], [240, 200, 160]),
        ["240 megajoules per night"],
        [],
    ),
    "one bar is no distribution": (
        "Distribution of sales, by channel",
        rows("Channel,Distribution of sales", ["Shops", "Mail"], ["62%", "38%"]),
        ["share"],
        ["The distribution"],
    ),
    "a scale on which lower is better": (
        "Safest countries",
        rows("Country,Index (lower is better)", ["Peru", "Chile", "Kenya", "Nepal"], [1.1, 1.2, 1.3, 1.5]),
        ["Peru has the lowest", "“lower is better”"],
        ["lowest shown"],
    ),
    "the rest are not among the top three": (
        "Market share, by brand",
        rows(
            "Brand,Share",
            ["Norvik", "Elgin", "Holt", "Arden", "Bix", "Others"],
            ["30%", "25%", "12%", "8%", "5%", "20%"],
        ),
        ["Norvik"],
        ["top 3"],
    ),
    "a firm's suffix does not end its name": (
        "Number of Norvik Brands, Inc. shops",
        rows("Year,North,South", YEARS, [5, 6, 7, 8, 9], [1, 2, 3, 4, 6]),
        ["Inc. shops"],
        ["Brands was", "Brands rose", "Brands for"],
    ),
    "a percentage of change is no share": (
        "Exports",
        rows("Year,Percentage of change", YEARS, ["2%", "4%", "5%", "7%", "9%"]),
        ["percentage change rose"],
        ["share"],
    ),
    "a deficit that grows does not fall": (
        "Budget",
        rows("Year,Deficit or surplus", YEARS, [-2, -4, -5, -7, -9]),
        ["balance fell"],
        ["surplus fell"],
    ),
    "starred years before the future ones are not passed off as fact": (
        "Revenue",
        rows("Year,Revenue", [2010, 2015, "2018*", "2020*", "2090*"], [10, 14, 20, 26, 30]),
        ["from 2018 on are starred, and may be estimates or forecasts"],
        ["for 2090 is a forecast"],
    ),
    "one gap in the years is not passed off as the only one": (
        "Staff",
        rows("Year,Staff", [2009, 2011, 2013, 2015, 2016], [10, 14, 20, 26, 30]),
        ["for example, there is nothing between 2009 and 2011"],
        [],
    ),
    "a firm may have the name of a whole": (
        "Profit of insurers",
        rows("Company,Profit", ["Norvik", "Elgin", "Nationwide", "Holt", "Bix"], [90, 70, 50, 30, 20]),
        ["5 companies"],
        ["out of rankings"],
    ),
    "leaders are not what is counted": (
        "League all-time games played leaders",
        rows("Player,Number of games played", ["Norvik", "Elgin", "Holt"], [900, 700, 500]),
        ["Norvik has the most games played"],
        ["number of league"],
    ),
    "counts as labels say what they count": (
        "Retention",
        rows("Usage sessions,Retention rate", [1, 2, 3, "4 and more"], ["23%", "10%", "7%", "60%"]),
        ["4 or more sessions", "1 session at"],
        ["4 sessions"],
    ),
    "numbers that are names count nothing": (
        "Passengers",
        rows("Bus routes,Passengers", [12, 7, 33, 5], [900, 700, 500, 100]),
        ["900"],
        ["12 routes"],
    ),
    "the sexes are people": (
        "Pass rate",
        rows("Year,Male,Female", YEARS, [40, 42, 44, 46, 48], [50, 52, 55, 57, 60]),
        ["for females", "for males"],
        ["Female"],
    ),
    "rows that contain each other have no average": (
        "Residents",
        rows("Age,Residents", ["0-15", "16-59", "60 and older", "65 and older"], [180, 640, 190, 120]),
        ["640"],
        ["average"],
    ),
    "a total row does not make the others contain each other": (
        "Sales by age",
        rows("Age,Sales", ["18-39", "40-64", "65+", "Total, 18+"], [180, 640, 200, 1020]),
        ["average for the 3 age groups is 340"],
        [],
    ),
    "a rate keeps its short name": (
        "Birth rate in Norvik",
        rows('Year,"Births per 1,000 population"', YEARS, [26.5, 24.1, 21.9, 17.2, 14.8]),
        ["26.5 per 1,000 population", "the birth rate fell"],
        ["births per"],
    ),
    "a ranking keeps what it ranks by": (
        "Leading states based on production value of oats",
        rows("State,Production value", ["Ohio", "Texas", "Iowa"], [900, 700, 500]),
        ["by production value of oats"],
        [],
    ),
    "bands keep what they are bands of": (
        "Boat ownership by household income",
        rows("Group,Own a boat", ["Under $50K", "$50K to $99K", "$100K+"], ["5%", "9%", "7%"]),
        ["household income"],
        [],
    ),
    "teams ranked by value are not the value": (
        "Soccer teams ranked by value",
        rows("Club,Team value", ["Norvik", "Elgin", "Holt"], [900, 700, 500]),
        ["value"],
        ["teams are highest"],
    ),
    "a country is not one of its states": (
        "Theft rate by state",
        rows("State,Rate", ["Alaska", "Texas", "United States", "Ohio", "Utah"], [9.5, 7.5, 6.5, 5.5, 2.5]),
        ["4 states", "leave the United States out"],
        [],
    ),
    "a starred zero is doubted": (
        "Revenue",
        rows("Year,Revenue", [2011, 2012, "2013*", 2014, 2015], [90, 95, 0, 97, 99]),
        ["may only mean that there is no figure"],
        [],
    ),
    "a zero among small counts is believed": (
        "Fires",
        rows("Year,Fires", [2011, 2012, "2013*", 2014, 2015], [9, 1, 0, 2, 7]),
        ["starred"],
        ["may only mean"],
    ),
    "a count with decimals has lost its scale": (
        "Members",
        rows("Year,Number of card holders", YEARS, [76.4, 81.3, 86.7, 90.3, 94.3]),
        ["may be in thousands or millions"],
        [],
    ),
    "a count per person has decimals of its own": (
        "Fertility rate in Norvik",
        rows("Year,Number of children per woman", YEARS, [2.9, 2.7, 2.6, 2.2, 1.9]),
        ["from 2.9 children per woman", "The largest fall was 0.4"],
        ["thousands"],
    ),
    "the latest step is told as the largest when it is": (
        "Revenue",
        rows("Year,Revenue", YEARS, [100, 112, 125, 139, 155]),
        ["largest rise was 16"],
        ["Most recently"],
    ),
    "an early star does not hide that the last ones may be forecasts": (
        "Revenue",
        rows("Year,Revenue", ["2011*", 2012, 2013, "2014*", "2015*"], [10, 14, 20, 26, 30]),
        ["2014 and 2015 are starred, and may be estimates", "2011 is starred, but the note"],
        [],
    ),
    "a closing total of rates is not ranked": (
        "Enrollment by age",
        rows(
            "Age,Share",
            ["3 and 4 years", "5 to 9", "10 to 24", "Total enrolled"],
            ["54%", "97%", "70%", "81%"],
        ),
        ["leave “Total enrolled” out", "ages 3 and 4"],
        [],
    ),
    "the last of a ranking of players is only the last shown": (
        "Tennis players by number of major singles tournament titles",
        rows("Month,Number of victories", ["Norvik", "Elgin", "Holt", "Bix"], [20, 19, 17, 8]),
        ["lowest shown", "4 players"],
        [],
    ),
    "a slip in one month's name leaves them months": (
        "Players",
        rows("Month,Players", ["Feb '18", "Mar '18", "Aprl '18", "May '18", "Jun '18"], [5, 7, 20, 9, 11]),
        ["in April 2018", "5 months"],
        ["Aprl"],
    ),
    "a value that breaks a ranking a hundredfold is doubted": (
        "Followers",
        rows("Name,Followers", TOWNS[:7], [55.1, 44.6, 9.7, 9296, 7.9, 7.4, 6.8]).replace("/ 1", "/ Page 1"),
        ["Page 127 is far out of line"],
        [],
    ),
    "a small value in an unranked list is believed": (
        "Followers",
        rows("Name,Followers", TOWNS[:7], [55.1, 64.6, 9.7, 0.02, 7.9, 7.4, 6.8]).replace("/ 1", "/ Page 1"),
        ["0.02"],
        ["out of line"],
    ),
    "a forecast may have begun before today": (
        "Forecast of population",
        rows("Year,Population", [2019, 2020, 2021, 2090, 2095], [10, 14, 20, 26, 30]),
        ["earlier figures may be forecasts too"],
        [],
    ),
    "the euro area is not one of its countries": (
        "Growth",
        rows("Country,Growth", ["Poland", "Spain", "Euro area", "France", "Italy"], [5, 4, 3, 2, 1]),
        ["4 countries"],
        [],
    ),
    "a slow start that only rises is no range": (
        "Revenue",
        rows("Year,Revenue", range(2007, 2020), [4, 12, 26, 48, 83, 138, 233, 378, 550, 716, 851, 943, 1014]),
        ["4 in 2007"],
        ["ranged"],
    ),
    "forecasts are told apart from history": (
        "Revenue",
        rows("Year,Revenue", [2010, 2015, 2020, 2090, 2095], [10, 14, 20, 26, 30]),
        ["to 20 in 2020", "forecast to rise to 30 in 2095", "forecast to rise by 200 percent"],
        ["rose to 30"],
    ),
}


@pytest.mark.parametrize(("title", "table", "said", "unsaid"), CASES.values(), ids=CASES)
def test_a_conversation(conversation, title, table, said, unsaid):
    text = conversation(title, table)
    assert [phrase for phrase in said if phrase not in text] == [], text
    assert [phrase for phrase in unsaid if phrase in text] == [], text
