import networkx as nx
import pytest

from fvsviz.datasets.generators import GENERATORS
from fvsviz.errors import InputError
from fvsviz.pipeline import build_cover
from fvsviz.run.options import Options

each_generator = pytest.mark.parametrize("generator", GENERATORS.values(), ids=GENERATORS)


@each_generator
def test_the_defaults_give_a_repeatable_network_that_its_cover_suits(generator):
    network = generator.generate({})
    assert network.key == generator.generate({"seed": "0", "page": "cover"}).key
    assert network.shape_key != generator.generate({"seed": 1}).shape_key
    assert build_cover(network, Options(cover=generator.cover)).cycle_rank > 0


@each_generator
def test_the_smallest_network_can_have_every_other_parameter_at_either_end(generator):
    size, *others = generator.parameters
    for parameter in others:
        for value in parameter.low, parameter.high:
            try:
                assert generator.generate({size.name: size.low, parameter.name: value}).n_edges > 0
            except InputError as error:
                assert "nearest size that works" in str(error)


@each_generator
@pytest.mark.parametrize("value", ["", "many", "nan", "inf", "-1", "1e99", "30.5", None])
def test_a_bad_size_is_refused_with_its_range(generator, value):
    size = generator.parameters[0]
    with pytest.raises(InputError, match=f"from {size.low} to {size.high}"):
        generator.generate({size.name: value})


def test_too_many_edges_are_refused_before_they_are_made():
    with pytest.raises(InputError, match="14,000,000 edges"):
        GENERATORS["cliques"].generate({"vertices": 200_000, "clique_size": 8, "cliques_per_vertex": 20})


def test_teams_are_cliques_with_contacts_between_them():
    network = GENERATORS["teams"].generate({"teams": 200, "team_size": 4, "contacts": 1})
    graph = network.to_networkx()
    assert all(nx.density(graph.subgraph(network.named(team))) == 1 for team in network.clusters)
    assert 390 <= network.n_edges - 200 * 6 <= 400


@pytest.mark.parametrize("name", ["geometric", "random"])
def test_the_mean_degree_is_as_asked(name):
    network = GENERATORS[name].generate({"vertices": 3000, "degree": 6})
    assert network.degrees.mean() == pytest.approx(6, rel=0.06)
