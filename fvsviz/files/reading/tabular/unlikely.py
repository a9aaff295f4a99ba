"""Networks that are seldom meant, however the table was read."""

from fvsviz.basics.words import counted
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.report import ImportReport
from fvsviz.graph.network import Network

SMALLEST_ODD_CLIQUE = 5  # smaller ones are typed as examples
ROWS_A_PAIR = 20  # a log of contacts repeats its pairs, but among more than a handful of vertices
HANDFUL = 5


def warn_of_unlikely(network: Network, report: ImportReport) -> None:
    """For the network as the user's filters left it."""
    if report.format not in FORMATS or not FORMATS[report.format].tabular or report.groups:
        return
    n, m = network.n_vertices, network.n_edges
    rows = m + report.directions_merged + report.repeats + report.self_loops
    if n <= (HANDFUL if report.edge_attributes else 2) and rows >= ROWS_A_PAIR * max(m, 1) and not report.filtered:
        report.doubt(
            f"{rows:,} rows gave only {counted(n, 'vertex', 'vertices')} and {counted(m, 'edge')}. "
            "The columns that were read may hold kinds or flags. If so, choose others (--columns)."
        )
    elif not report.header_line and len(report.edge_attributes) > max(HANDFUL, 2 * rows) and not report.filtered:
        report.doubt(
            f"Only two of {len(report.edge_attributes) + 2:,} columns were read as ends, in {counted(rows, 'row')}. "
            "If a row lists a vertex and its neighbours, choose adjlist (--format); if it lists edges, give each a row."
        )
    elif report.self_loops * 2 > rows >= ROWS_A_PAIR:
        report.doubt(
            f"{report.self_loops:,} of {rows:,} rows join a vertex to itself. "
            "If the ends of each edge are in other columns, choose those (--columns)."
        )
    elif _is_complete(network):
        remedy = (
            "Correlations, scores and distances only become a network at a threshold: give one (--min-weight)."
            if report.edge_attributes
            else "If that is not meant, check the format and the columns."
        )
        report.doubt(f"The network is complete: every pair of vertices that could be joined is. {remedy}")


def _is_complete(network: Network) -> bool:
    """A few values of a full table are 0 by rounding, so one pair in twenty may be missing."""
    n, sides = network.n_vertices, network.attributes.get("side", ())
    first = sides.count(1)
    if 0 < first < n:
        return min(first, n - first) > 1 and n > HANDFUL + 1 and network.n_edges >= 0.95 * first * (n - first)
    return n >= SMALLEST_ODD_CLIQUE and network.n_edges >= 0.95 * n * (n - 1) / 2
