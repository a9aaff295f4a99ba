"""What the drawing editor shows of a cover: its clusters and its shortest long loops, by label."""

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import shortest_loops
from fvsviz.views.packing import Properties

LOOPS_SHOWN = 12
MOST_CLUSTERS = 500  # a dense tangle can have many more cliques, whose tints would only hide each other


def findings(graph: FactorGraph, progress: Progress) -> Properties:
    network, members = graph.network, graph.members
    clusters = np.argsort(-members.sizes, kind="stable")[: int((members.sizes > 2).sum())]
    shown = [np.sort(members[a]) for a in clusters[:MOST_CLUSTERS]]
    joined = np.eye(network.n_vertices, dtype=np.bool_)
    joined[np.repeat(np.arange(network.n_vertices), network.degrees), network.neighbours] = True

    def labels(vertices: object) -> list[str]:
        return [network.labels[v] for v in np.asarray(vertices).tolist()]

    # Loops of two factors that share an edge are shown only where there is no other kind.
    loops = shortest_loops(graph, LOOPS_SHOWN, progress=progress, skip_short=True)
    loops = loops or shortest_loops(graph, LOOPS_SHOWN, progress=progress)
    return {
        "clusters": [labels(cluster) for cluster in shown],
        "nClusters": len(clusters),
        "cliques": all(joined[np.ix_(cluster, cluster)].all() for cluster in shown),
        "loops": [
            {"vertices": labels(loop.vertices), "factors": [labels(members[a]) for a in loop.factors]} for loop in loops
        ],
        "networkLoops": FactorGraph.of_edges(network).cycle_rank,
        "longLoops": graph.cycle_rank,
    }
