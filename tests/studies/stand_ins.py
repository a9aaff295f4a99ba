"""Small generated networks in the place of the paper's, so that a whole reproduction takes a second."""

from dataclasses import replace

import networkx as nx

from fvsviz.cli import main
from fvsviz.datasets.catalogue.entries import CATALOGUE


def reproduce_with_stand_ins(folder, monkeypatch, *flags):
    """`road` and `lastfm` are at hand, with a paper that is far worse and far better than we are. `grid` is not."""
    for name, paper in (("road", 190), ("lastfm", 20)):
        graph = nx.powerlaw_cluster_graph(200, 3, 0.6, paper)
        nx.write_edgelist(graph, folder / f"{name}.txt", data=False)
        entry = replace(CATALOGUE[name], vertices=200, edges=graph.number_of_edges(), cap=5, paper=(paper,) * 6)
        monkeypatch.setitem(CATALOGUE, name, entry)
    places = ["--offline", "--networks", str(folder), "--output", str(folder / "out")]
    return main(["reproduce", "--quick", "--only", "road,grid,lastfm", "--ensemble-size", "300", *places, *flags])
