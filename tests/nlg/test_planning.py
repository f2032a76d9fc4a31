"""Aggregation, scoring and ordering, against Demir et al. 2012."""

from hypothesis import given
from hypothesis import strategies as st

from nlg.planning import aggregation, trees
from nlg.planning.aggregation import best_forest, move_between_classes
from nlg.planning.clause import Clause, Noun, Rider, Tense
from nlg.planning.ordering import Transition, in_order, transitions
from nlg.planning.reference import Mentions
from nlg.planning.scoring import Level, Relative, Shape, criteria, scores
from nlg.planning.trees import Node, Tree
from nlg.surface.sentences import realise

PROFIT = Noun("Acme's net profit", short="net profit", pronoun=True)
SALES = Noun("sales", plural=True, pronoun=True)


def planted(*clauses):
    return [Tree((Node(clause),), place) for place, clause in enumerate(clauses)]


def said(forest):
    mentions = Mentions()
    return [realise(tree, mentions) for tree in forest]


def past(subject, verb, rest="", **more):
    return Clause(subject, verb, rest, Tense.PAST, **more)


def test_the_scores_of_table_3():
    centre_embedded = [Shape(Level.EMBEDDED, (Relative(Level.TWO_CONJOINED, centre_embedded=True),))]
    right_branching = [Shape(Level.EMBEDDED, (Relative(Level.TWO_CONJOINED, centre_embedded=False),))]
    two_sentences = [Shape(Level.SIMPLE_WITH_ADJUNCTS), Shape(Level.TWO_CONJOINED)]
    forests = [centre_embedded, right_branching, two_sentences]
    assert [criteria(forest) for forest in forests] == [(1, 4, 4), (1, 4, 2), (2, 3, 0)]
    assert scores(forests) == [2.5, 2, 1.75]


def test_the_operators_build_the_forests_of_table_3():
    trend = Clause(Noun("the graphic"), "show", "a trend in net profit from 1998 to 2006", mentions=(PROFIT,))
    drops = "which shows its largest drop in 2001 and shows its smallest in 1999"
    largest = Clause(PROFIT, "show", "its largest drop in 2001", joins=True, as_relative=Rider(PROFIT, drops))
    smallest = Clause(PROFIT, "show", "its smallest in 1999", joins=True)
    host, guest, other = planted(trend, largest, smallest)
    embedded = trees.which(host, guest)
    conjoined = trees.and_(guest, other)
    assert criteria([embedded.shape])[:2] == (1, 4)
    assert criteria([host.shape, conjoined.shape]) == (2, 3, 0)


def test_attribute_makes_an_adverb():
    rise = past(PROFIT, "rise", "to 5", mentions=("rise",))
    pace = past(Noun("the rise"), "be", "steady", as_adverb=Rider("rise", "steadily"))
    assert said(best_forest(planted(rise, pace))) == ["Acme's net profit rose steadily to 5"]


def test_and_shares_a_subject():
    forest = planted(past(SALES, "peak", "in 2016", joins=True), past(SALES, "end", "at 4", joins=True))
    assert said([trees.and_(*forest)]) == ["sales peaked in 2016 and ended at 4"]


def test_same_sets_parallel_clauses_side_by_side():
    top = Clause(Noun("Peru"), "be", "highest", predicate="rank")
    bottom = Clause(Noun("Chile"), "be", "lowest", predicate="rank")
    assert said([trees.same(*planted(top, bottom))]) == ["Peru is highest, and Chile is lowest"]


def test_unrelated_clauses_stay_apart():
    forest = planted(past(SALES, "rise", joins=True), past(PROFIT, "fall", joins=True))
    assert best_forest(forest) == tuple(forest)


def test_a_tree_moves_to_an_earlier_class_to_join_its_entity():
    rise, size = planted(
        past(SALES, "rise", "from 2 to 3", mentions=("rise",)),
        past(SALES, "rise", "by 50 percent", as_adjunct=Rider("rise", "up 50 percent")),
    )
    message, specific, computational = move_between_classes([(rise,), (), (size,)])
    assert (said(message), specific, computational) == (["sales rose from 2 to 3, up 50 percent"], (), ())


@given(st.lists(st.tuples(st.sampled_from([PROFIT, SALES]), st.booleans()), min_size=1, max_size=9))
def test_every_clause_is_kept_once_and_no_sentence_has_over_three(drawn):
    clauses = [
        past(subject, "be", f"number {place}", joins=joins, predicate="level")
        for place, (subject, joins) in enumerate(drawn)
    ]
    forest = best_forest(planted(*clauses))
    assert sorted(node.clause.rest for tree in forest for node in tree.nodes) == [c.rest for c in clauses]
    assert all(len(tree.nodes) <= 3 for tree in forest)


def test_the_search_is_bounded(monkeypatch):
    scored = []
    monkeypatch.setattr(aggregation, "scores", lambda forests: scored.append(len(forests)) or scores(forests))
    best_forest(planted(*(past(SALES, "be", str(number), joins=True) for number in range(12))))
    assert scored[0] < 2 * aggregation.MOST_FORESTS


def test_the_four_transitions_of_centering():
    utterances = [["a", "b"], ["a", "b"], ["b", "a"], ["b"], ["c"]]
    assert transitions(utterances) == [
        Transition.CONTINUE,
        Transition.RETAIN,
        Transition.SMOOTH_SHIFT,
        Transition.ROUGH_SHIFT,
    ]


def test_a_sentence_that_keeps_the_centre_comes_next():
    opening, other, same = planted(past(SALES, "rise"), past(PROFIT, "fall"), past(SALES, "peak"))
    assert in_order([other, same], after=[opening]) == [same, other]


def test_of_equally_coherent_orders_the_earlier_event_comes_first():
    late, early = planted(past(SALES, "peak", when=9), past(SALES, "dip", when=2))
    assert in_order([late, early], after=[]) == [early, late]


def test_later_mentions_are_a_pronoun_or_a_short_form():
    forest = planted(past(PROFIT, "rise"), past(PROFIT, "peak"), past(SALES, "fall"), past(PROFIT, "end"))
    assert said(forest) == ["Acme's net profit rose", "it peaked", "sales fell", "net profit ended"]
