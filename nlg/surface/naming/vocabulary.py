"""The word lists behind reading titles, headers and labels."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _names(text: str) -> frozenset[str]:
    return frozenset(" ".join(text.split()).split(", "))


# Nouns that name a quantity, in the singular. Those of the first list take "the"; the rest go bare.
COUNTABLE_MEASURES = _words("""
    age amount area attendance audience average balance budget capacity concentration cost count coverage
    debt deficit density depth distance duration fee figure footprint frequency gap height index
    length level limit margin market mass median number payroll percentage population prevalence price
    probability proportion quantity rate rating ratio reach rent return salary score share size speed sum
    surplus temperature time toll total value volume wage weight width workforce yield change incidence
    anomaly pressure base valuation capitalization capitalisation contribution payout fare premium dividend
    coefficient difference pool
""")
MASS_MEASURES = _words("""
    aid capex cash compensation consumption demand earnings emission employment enrollment
    enrolment equity expenditure expense export funding generation growth horsepower humidity import
    income inflation investment loss membership mortality outlay output ownership pay penetration
    precipitation product production productivity profit rainfall receipt revenue sale saving shipment
    spend spending supply tax traffic turnover unemployment usage use wealth worth asset reserve circulation
    viewership mileage throughput latency adoption approval turnout support participation occupancy poverty
    obesity literacy urbanization expectancy listenership readership ridership acreage lending
    borrowing
""")
ABBREVIATED_MEASURES = _words("arpu ebit ebitda gdp gni")
MEASURES = COUNTABLE_MEASURES | MASS_MEASURES | ABBREVIATED_MEASURES
# Other nouns that head a title, and cannot go without "the".
COUNTABLE_SUBJECTS = _words(
    "attitude endowment breakdown distribution forecast impact opinion outlook ranking structure"
)
# A header with one of these measures something other than a title without it: growth, not size.
DERIVING_WORDS = _words("growth change increase decrease share percentage rate per index ratio average")
PERCENT_MEASURES = _words("""
    change growth humidity incidence inflation margin penetration percentage prevalence probability
    proportion rate rating ratio reach return share unemployment yield coverage ownership adoption
    approval turnout support participation occupancy poverty obesity literacy urbanization usage
""")
# Quantities that are counts of things, whatever a header calls the things.
HEAD_COUNTS = _words("""
    attendance audience circulation employment enrollment enrolment membership population production sale
    shipment traffic viewership volume workforce
""")
# Everyday words that are too new for the lexicon.
NEW_WORDS = _words("""
    app blog broadband coronavirus cyber cybercrime e-book e-commerce e-mail ecommerce email esports
    healthcare internet laptop offline online percent podcast smartphone smartwatch startup videogame
    wearable website
""")
# Headers that say nothing.
EMPTY_HEADERS = _words("""
    amount characteristic characteristics column data entity figure figures index item key label labels name
    names number percent percentage series total unnamed val value values variable x y count
""")
MODIFIERS = _words("""
    active annual average daily domestic estimated forecast global gross hourly leading mean median monthly
    most national net nominal operating projected quarterly real retail total weekly worldwide yearly
    largest biggest top best highest lowest major main compound
""")
# Titles that begin so name the set of bars, not what is measured.
SUPERLATIVES = _words("""
    best best-selling biggest busiest deadliest fastest greatest highest highest-paid largest leading least
    longest lowest main major most richest smallest tallest top top-selling wealthiest worst
""")

PREPOSITIONS = _words("""
    about according across after against among amongst around as at based before between by compared due
    during excluding for from in including into of on over per since through to toward towards under until
    using versus via vs vs. with within without
""")
RELATIVES = _words("that when where which who whom whose")
TRAILING_ADVERBS = _words("abroad annually globally nationwide online overall overseas worldwide")
PARTICIPLES = _words("""
    born bought built caught drawn driven flown found given grown held lost made paid sent shot sold spent
    taken won written
""")
AUXILIARIES = _words("""
    am are aren't can can't cannot could did didn't do does doesn't don't had has hasn't have haven't is
    isn't might must should was wasn't were will won't would
""")
# Verbs of headlines. Most are nouns too, so they count only where a verb would stand.
HEADLINE_VERBS = _words("""
    agree approve back beat become believe bounce climb collapse continue cool crash decline dip disagree
    dominate double drop ease edge exceed expect fall favor favour feel gain get go grow hit hold improve
    increase jump keep lag lead like lose make narrow oppose outpace overtake peak pick plummet plunge prefer
    rally reach rebound receive recover remain rise say see shrink sink skyrocket slide slip slow slump soar
    spike stall stay support surge surpass take think top trail triple tumble turn want widen win
""")
HEADLINE_PASTS = _words("became fell got grew led rose said sank saw shrank slid stood took went")
SENTENCE_OPENERS = _words("""
    about after almost although amid as at despite even few fewer for half how i i'm i've if in it it's
    just many more my nearly no not on only over roughly since some there they to we what when where which
    while who why yes you
""")
PRONOUNS = _words("he i it she there they we you")
DETERMINERS = _words("a all an any each every its my our some the their these this those your")

# Names that the lexicon takes for common words, and so must keep their capitals.
NAMES_LIKE_WORDS = _words("""
    adobe alphabet amazon android apple argentina bing boeing brazil caterpillar chad chile china coach
    delta discord dodge ford gap google guinea jack jaguar japan jersey jordan king march
    marvel may meta morocco
    oracle panama polish puma shell slack snap sprint steam subway target tesla tinder turkey twitch twitter
    uber vine visa wales windows yahoo zoom
""")
# Words that open names: "New York", "General Motors".
NAME_CONNECTORS = _words("& and de of the")

# What "by ..." at the end of a title may name, besides the labels' own header.
BREAKDOWNS = _words("""
    age area brand category channel city class company country county day department device division
    education ethnicity format gender generation genre group industry level manufacturer market model month
    origin platform product province quarter race region sector segment service sex size source state status
    team territory type vendor week year nationality specialty
""")
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
WEEKDAYS = _words("monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun")
TIME_NOUNS = _words("date day month period quarter season time week year")
# A set by one of these names is believed only if it has one of these members.
EXAMPLES = {
    "race": _words("asian black hispanic latino white"),
    "platform": _words(
        "android facebook instagram ios linux mobile pc playstation twitter web windows youtube"
    ),
}
# Nouns that name a set only with a word before them: "product types", "income levels".
KINDS_OF = _words("class form group kind level line range system type")
VAGUE_SETS = _words("""
    background detail duration education ethnicity experience finance frequency gender info information
    leader order origin purpose result sex status stat statistic total unit
    consumer distribution engagement list registration customer owner respondent user
""")
# Things that can have a value: "Peru has the highest rate".
ENTITIES = _words("""
    actor agency airline airport app artist athlete attraction automaker bank brand carrier chain channel city
    club college company country county department distributor film firm franchise game hospital insurer
    league manufacturer movie museum nation network operator park person platform player port producer
    provider province publisher region retailer school state store studio supplier team territory town
    university vendor website woman
""")

COUNTRIES = _names("""
    afghanistan, albania, algeria, angola, argentina, armenia, australia, austria, azerbaijan, bahamas,
    bahrain, bangladesh, belarus, belgium, benin, bhutan, bolivia, bosnia and herzegovina, botswana,
    brazil, brunei, bulgaria, burkina faso, burundi, cambodia, cameroon, canada, central african republic,
    chad, chile, china, colombia, congo, costa rica, croatia, cuba, cyprus, czech republic, czechia,
    democratic republic of congo, denmark, djibouti, dominican republic, ecuador, egypt, el salvador,
    equatorial guinea, eritrea, estonia, eswatini, ethiopia, fiji, finland, france, gabon, gambia,
    georgia, germany, ghana, great britain, greece, guatemala, guinea, guyana, haiti, honduras, hungary,
    iceland, india, indonesia, iran, iraq, ireland, israel, italy, ivory coast, jamaica, japan, jordan,
    kazakhstan, kenya, kosovo, kuwait, kyrgyzstan, laos, latvia, lebanon, lesotho, liberia, libya,
    liechtenstein, lithuania, luxembourg, madagascar, malawi, malaysia, maldives, mali, malta, mauritania,
    mauritius, mexico, moldova, monaco, mongolia, montenegro, morocco, mozambique, myanmar, namibia,
    nepal, netherlands, new zealand, nicaragua, niger, nigeria, north korea, north macedonia, norway,
    oman, pakistan, panama, papua new guinea, paraguay, peru, philippines, poland, portugal, qatar,
    romania, russia, rwanda, saudi arabia, senegal, serbia, seychelles, sierra leone, singapore, slovakia,
    slovenia, somalia, south africa, south korea, south sudan, spain, sri lanka, sudan, suriname, sweden,
    switzerland, syria, taiwan, tajikistan, tanzania, thailand, togo, trinidad and tobago, tunisia,
    turkey, turkmenistan, u.s., uganda, uk, ukraine, united arab emirates, united kingdom, united states,
    uruguay, us, usa, uzbekistan, venezuela, vietnam, yemen, zambia, zimbabwe
""")
US_STATES = _names("""
    alabama, alaska, arizona, arkansas, california, colorado, connecticut, delaware, florida, georgia,
    hawaii, idaho, illinois, indiana, iowa, kansas, kentucky, louisiana, maine, maryland, massachusetts,
    michigan, minnesota, mississippi, missouri, montana, nebraska, nevada, new hampshire, new jersey, new
    mexico, new york, north carolina, north dakota, ohio, oklahoma, oregon, pennsylvania, rhode island,
    south carolina, south dakota, tennessee, texas, utah, vermont, virginia, washington, west virginia,
    wisconsin, wyoming
""")
REGIONS = _names("""
    africa, americas, asia, asia pacific, asia-pacific, central america, east, eastern europe, emea,
    europe, latin america, middle east, midwest, north, north america, northeast, oceania, south, south
    america, west, western europe
""")
PLACES = COUNTRIES | US_STATES | REGIONS
NAMES_WITH_THE = _names("""
    americas, bahamas, caribbean, central african republic, czech republic, democratic republic of congo,
    dominican republic, district of columbia, eu, european union, far east, maldives, middle east,
    netherlands, philippines, republic of ireland, republic of korea, russian federation, slovak republic,
    u.k., u.s., uae, uk, united arab emirates, united kingdom, united states, united states of america, us,
    usa
""")
