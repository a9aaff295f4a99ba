import io
import json
import random
import zipfile
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from fvsviz import files, pipeline
from fvsviz.errors import InputError
from fvsviz.files.reading.archives import ANALYSIS_INDEX, is_analysis
from fvsviz.files.saved.analysis import Analysis, dump, parse
from fvsviz.files.saved.bundle import VERSION
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from tests.files.fuzzing import damaged
from tests.files.packing import zipped

SAVED = Path(__file__).parent / "saved"


def make_analysis():
    """A ring of five cliques. saved/version-1.fvsviz was written from this, without the edges' values."""
    graph = nx.relabel_nodes(nx.ring_of_cliques(5, 4), {0: "東", 1: "007", 2: "=1+1"})
    graph = nx.MultiGraph(graph)
    graph.add_edges_from(
        [("東", "007", {"weight": 2.5, "layer": "work"}), ("007", "東", {"weight": 1, "layer": "home"})]
    )
    network = Network.from_networkx(graph).with_attribute("price", [1.5] * 20).with_clusters([["東", "007", "=1+1"]])
    network = replace(network, name="Ring", positions=np.arange(40.0).reshape(20, 2))
    choices = Options(cap=4, seed=2, protected=("007",), cost="attribute:price", start=(7,))
    runs = [pipeline.run(network, options, keep_beliefs=True) for options in (Options(algorithm="bpd", cap=4), choices)]
    runs[0] = replace(runs[0], trace=replace(runs[0].trace, bound=10.0))
    own = Options(cover="own")
    view = {"page": "decimation", "choices": {"decimation.curves": "six"}}
    return Analysis(network, network.positions / 40, {own: pipeline.build_cover(network, own)}, runs, view)


@pytest.fixture(scope="module")
def analysis():
    return make_analysis()


def members(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def test_an_analysis_comes_back_whole(analysis):
    again = parse(dump(analysis))
    assert (again.network.key, again.view) == (analysis.network.key, analysis.view)
    assert np.array_equal(again.positions, analysis.positions)
    assert list(again.covers) == list(analysis.covers)
    for one, other in zip(analysis.runs, again.runs, strict=True):
        assert (one.options, one.stage_seconds, one.trace.bound) == (
            other.options,
            other.stage_seconds,
            other.trace.bound,
        )
        parts = lambda run: [  # noqa: E731
            *(run.order, run.tree_cuts, run.reinserted, run.trace.order, run.trace.scores),
            *(run.factor_graph.members.values, *vars(run.trace.beliefs).values()),
        ]
        np.testing.assert_equal(parts(one), parts(other))
    assert dump(again) == dump(analysis)


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_every_version_still_opens(version):
    path = SAVED / f"version-{version}.fvsviz"
    analysis = parse(path.read_bytes())
    assert is_analysis(path.read_bytes())
    assert files.read(path).key == replace(analysis.network, origin=None).key
    assert (analysis.network.labels[:3], analysis.network.n_edges) == (("東", "007", "=1+1"), 35)
    assert [run.options.title for run in analysis.runs[:2]] == ["BPD", "FBPD(4)"]
    assert (analysis.runs[0].trace.bound, analysis.runs[1].feedback_set[0]) == (10, "7")
    assert all(run.largest_component <= 4 and run.trace.beliefs for run in analysis.runs[:2])
    assert analysis.view["choices"]["decimation.curves"] == "six"


def test_a_newer_version_is_refused_by_name():
    data = zipped({ANALYSIS_INDEX: json.dumps({"version": VERSION + 1, "written_by": "fvsviz 9.0"})})
    for read in (parse, files.load):
        with pytest.raises(InputError, match=rf"fvsviz 9\.0 in format version {VERSION + 1}.*Upgrade"):
            read(data)


@pytest.mark.parametrize("value", [-1, 10**6])
def test_no_index_out_of_range_gets_through(analysis, value):
    whole = members(dump(analysis))
    numbered = [name for name in whole if name.endswith(".i32") and whole[name]]
    assert len(numbered) > 12
    for name in numbered:
        with pytest.raises(InputError, match="damaged or was edited"):
            parse(zipped(whole | {name: whole[name][:-4] + value.to_bytes(4, "little", signed=True)}))


def test_a_damaged_analysis_opens_soundly_or_is_refused(analysis):
    data, rng, refused = dump(analysis), random.Random(0), 0
    whole = members(data)
    for _ in range(400):
        name = rng.choice([*whole, *[ANALYSIS_INDEX] * 20])
        try:
            again = parse(
                damaged(data, rng) if rng.random() < 0.2 else zipped(whole | {name: damaged(whole[name], rng)})
            )
        except InputError:
            refused += 1
            continue
        for run in again.runs:
            assert len(run.curve) == len(run.removed) + 1 and run.trace.loops_left.min() >= 0 and run.cost >= 0
    assert 200 < refused < 400
