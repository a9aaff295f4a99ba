import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import covers_for
from fvsviz.ui import choices, navigation
from fvsviz.ui.session import portable
from fvsviz.ui.widgets.controls import cap_text, parse_cap

KARATE = Network.from_networkx(nx.karate_club_graph())
PLAIN = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text()
JSON = PLAIN | st.sampled_from(["7", "007", "true", "NaN", '"a"', "[1]", ""]) | st.lists(PLAIN, max_size=3)


@given(JSON)
def test_a_value_comes_back_from_the_address_as_it_went(value):
    back = portable.from_text(portable.to_text(value))
    assert back == value and type(back) is type(value)


@pytest.mark.parametrize(
    "text",
    ["[" * 100_000, "9" * 5000, "[" * 500 + "]" * 500, r'"\ud800"', "NaN", "-Infinity", "1e999"],
    ids=lambda text: text[:9],
)
def test_text_that_is_no_usable_json_stays_text(text):
    assert portable.from_text(text) == text


def test_options_come_back_from_their_values():
    options = Options(algorithm="exact", cover="attribute:club", cap=5, beta=3.5, protected=("0",), start=(4, 2))
    assert portable.with_options(Options(), portable.option_values(options), KARATE) == (options, "")


@given(st.sampled_from(portable.OPTION_NAMES), JSON | st.dictionaries(st.text(), PLAIN, max_size=1))
def test_any_value_is_taken_or_refused_with_a_message(name, value):
    options, problem = portable.with_options(Options(), {name: value}, KARATE)
    hash(options.canonical())
    assert options == Options() if problem else portable.option_values(options)[name] == value


@pytest.mark.parametrize(
    "values",
    [
        {"seed": 1.5}, {"seed": True}, {"seed": 2**60}, {"cap": 10**400}, {"cover": "own"}, {"cover": "attribute:age"},
        {"protected": ["nobody"]}, {"protected": "0"}, {"start": [34]}, {"start": [1, 1]}, {"cost": "attribute:club"},
    ],
)  # fmt: skip
def test_a_bad_value_is_left_out_and_the_rest_is_kept(values):
    options, problem = portable.with_options(Options(), values | {"algorithm": "bpd"}, KARATE)
    assert problem and options == Options(algorithm="bpd")


def test_only_declared_choices_are_taken_and_only_with_values_that_they_can_have():
    given = {"cover.loop": 1, "cover": "edges", "generator.seed": 1, "cover.unknown": 1, "cover.folded": "yes"}
    given |= {"cover.through": 7, "learn.beta": 5, "theory.k": -1, "decimation.colour": [], "cover.most": 501}
    assert choices.usable(given) == {"cover.loop": 1, "cover.through": "7", "learn.beta": 5.0}


@given(st.sampled_from(sorted(choices.DECLARED)), JSON)
def test_any_value_of_a_choice_has_its_declared_type(name, value):
    choice = choices.DECLARED[name]
    assert type(choice.checked(value)) is type(choice.default)


def test_each_choice_is_declared_once_under_the_name_of_its_page():
    for page in navigation.PAGES:
        names = [each.name for each in vars(getattr(choices, page)).values() if isinstance(each, choices.Choice)]
        assert len(set(names)) == len(names) and all(name.startswith(f"{page}.") for name in names)


@pytest.mark.parametrize(("typed", "cap"), [("50", 50), (" 1 % ", 0.01), ("0,5%", 0.005), ("0.29", 0.29), ("7%", 0.07)])
def test_a_cap_is_a_count_or_a_share(typed, cap):
    assert parse_cap(typed) == cap == parse_cap(cap_text(cap))


@pytest.mark.parametrize("typed", ["", "many", "0", "-3", "2.5", "100%", "nan", "inf", "nan%"])
def test_other_caps_are_refused(typed):
    with pytest.raises(InputError, match="is no cap"):
        parse_cap(typed)


def test_the_covers_on_offer_are_those_that_the_network_can_have():
    covers = covers_for(KARATE)
    assert {"edges", "cliques:3", "cliques:8", "cliques:max", "optimised", "attribute:club"} <= set(covers)
    assert "own" not in covers and "own" in covers_for(KARATE.with_clusters([[0, 1, 2]]))
