import subprocess
import sys

import networkx as nx
import pytest

import fvsviz
from fvsviz.datasets.samples import DEFAULT, FOLDER, SAMPLES, sensible_cap
from fvsviz.pipeline import run
from fvsviz.run.options import Options, cap_count


def dismantled(name, algorithm, **changes):
    sample = SAMPLES[name]
    return run(sample.load(), Options(**{"algorithm": algorithm, "cover": sample.cover, "cap": sample.cap, **changes}))


def test_every_file_is_a_sample():
    assert {path.stem for path in FOLDER.glob("*.json")} == set(SAMPLES)
    assert len(SAMPLES) >= 8


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_what_the_reader_makes_of_its_file(name):
    network, read = SAMPLES[name].load(), fvsviz.read(SAMPLES[name].path)
    assert (read.labels, read.shape_key, read.attributes) == (network.labels, network.shape_key, network.attributes)
    assert (read.positions == network.positions).all()


@pytest.mark.parametrize("name", SAMPLES)
def test_its_cap_and_cover_give_a_dismantling_worth_watching(name):
    result = dismantled(name, "fbpd")
    graph = result.network.to_networkx()
    assert 3 <= len(result.removed) < len(graph) / 2
    graph.remove_nodes_from(result.removed)
    assert 3 <= max(map(len, nx.connected_components(graph))) <= result.cap


def test_the_default_has_22_vertices_13_maximal_cliques_and_one_long_loop():
    graph = SAMPLES[DEFAULT].load().to_networkx()
    cliques = list(nx.find_cliques(graph))
    assert (len(graph), len(cliques)) == (22, 13)
    assert {len(clique) for clique in cliques} == {2, 3, 4, 5}
    assert len(list(nx.simple_cycles(nx.Graph((v, a) for a, clique in enumerate(cliques) for v in clique)))) == 1


def test_the_default_is_laid_out_with_no_heavy_import():
    code = (
        "import sys; from fvsviz.datasets import generators, samples; from fvsviz.views import glossary;"
        "from fvsviz.views.layout import layout;"
        "layout(samples.SAMPLES[samples.DEFAULT].load());"
        "print([name for name in ('numba', 'scipy', 'networkx', 'pandas') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("karate", nx.karate_club_graph),
        ("miserables", nx.les_miserables_graph),
        ("florentine", nx.florentine_families_graph),
    ],
)
def test_the_classics_are_those_of_networkx(name, source):
    assert nx.utils.edges_equal(SAMPLES[name].load().to_networkx().edges, nx.relabel_nodes(source(), str).edges)


def answers(name, algorithm, **changes):
    return [len(dismantled(name, algorithm, seed=seed, **changes).order) for seed in range(7)]


def test_fbpd_beats_bpd_on_the_teams_whatever_the_seed_and_by_a_sixth_or_more():
    ours, theirs = answers("teams", "fbpd"), answers("teams", "bpd")
    assert max(ours) < min(theirs)
    assert sum(ours) / sum(theirs) < 5 / 6 + 0.015


def test_on_the_radio_mesh_large_cliques_beat_bpd_and_small_ones():
    theirs = answers("radios", "bpd")
    assert sum(answers("radios", "fbpd")) < 0.95 * min(sum(theirs), sum(answers("radios", "fbpd", cover="cliques:4")))


def test_messages_beat_the_busiest_vertex_on_the_puzzle():
    assert len(dismantled("puzzle", "fbpd").feedback_set) < len(dismantled("puzzle", "fcorehd").feedback_set)


def test_a_sensible_cap_never_shrinks_as_networks_grow_and_ends_at_the_papers():
    counts = [cap_count(Options(cap=sensible_cap(n)).cap, n) for n in range(1500)]
    assert counts == sorted(counts)
    assert (counts[2], counts[22], sensible_cap(7624)) == (1, 5, 0.01)


def test_countries_as_factors_shrink_the_feedback_set_of_the_languages():
    assert len(dismantled("languages", "fbpd").feedback_set) <= 7
    assert len(dismantled("languages", "bpd").feedback_set) == pytest.approx(52, abs=2)
    assert "Switzerland" in SAMPLES["languages"].load().cluster_names
