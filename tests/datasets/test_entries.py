import csv

import networkx as nx

import fvsviz
from fvsviz.datasets.catalogue.entries import CATALOGUE, paper_figures, recognise
from fvsviz.run.options import Options


def rows(path):
    with path.open() as file:
        return {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}


def test_the_catalogue_agrees_with_its_sources(shared):
    table, sources = rows(shared / "networks" / "table.tsv"), rows(shared / "networks" / "sources.tsv")
    assert list(CATALOGUE) == list(table)
    for name, entry in CATALOGUE.items():
        for (algorithm, cover), figure in entry.figures.items():
            assert figure == int(table[name][algorithm + cover.partition(":")[2]])
        assert (entry.vertices, entry.edges) == (int(table[name]["vertices"]), int(table[name]["edges"] or entry.edges))
        ours = entry.url, entry.member or "", entry.sha256 or ""
        assert ours == (sources[name]["publisher_url"], sources[name]["member"], sources[name]["checksum"][7:])


def test_a_network_of_the_same_size_is_not_taken_for_the_papers():
    graph = nx.cycle_graph(1174)
    graph.add_edges_from((v, v + 2) for v in range(1417 - 1174))
    assert recognise(fvsviz.Network.from_networkx(graph)) is None


def test_the_papers_figures_hold_only_for_the_papers_task(shared):
    network = fvsviz.read(shared / "formats" / "email-Eu-core.txt")  # with its isolated vertices, 1 % is 10
    assert recognise(network).name == "email1"
    assert paper_figures(network, Options(cap=9))["fbpd", "cliques:4"] == 455
    for options in (Options(), Options(cap=9, cost="degree"), Options(cap=9, protected=("1",))):
        assert paper_figures(network, options) == {}
