"""GraphML and GEXF 1.2, the version that networkx, Gephi and Cytoscape's importer all read."""

import math
import re
from collections.abc import Iterator

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.formats.xml import CLUSTERS, OWN_FILE
from fvsviz.files.writing.annotated import making_room
from fvsviz.graph.network import Network, Value

NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
ESCAPES = str.maketrans(
    {sign: f"&#{ord(sign)};" for sign in "\t\n\r"} | {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
)
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

Column = tuple[str, str, tuple[Value, ...]]  # the name, the type and the values


def check_writable(network: Network) -> None:
    """XML has no way to write most control characters."""
    texts = [*network.labels, *network.attributes]
    texts += (value for values in network.attributes.values() for value in values if isinstance(value, str))
    if NOT_XML.search("".join(texts)):
        bad = name_some([text for text in texts if NOT_XML.search(text)], 3)
        raise InputError(f"{bad} holds a control character, which XML does not allow. Write CSV or .fvsviz instead.")


def graphml(network: Network) -> bytes:
    check_writable(network)
    return "".join(_graphml(network, [label.translate(ESCAPES) for label in network.labels])).encode()


def gexf(network: Network) -> bytes:
    check_writable(network)
    return "".join(_gexf(network, [label.translate(ESCAPES) for label in network.labels])).encode()


def _graphml(network: Network, ids: list[str]) -> Iterator[str]:
    placed = network.positions is not None
    keys = {f"d{i}": column for i, column in enumerate(_columns(network, ("x", "y") * placed))}
    if network.positions is not None:
        keys |= {axis: (axis, "double", tuple(network.positions[:, i].tolist())) for i, axis in enumerate("xy")}
    yield f'{DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n<desc>{OWN_FILE}</desc>\n'
    for key, (name, kind, _) in keys.items():
        yield f'<key id="{key}" for="node" attr.name="{name}" attr.type="{kind}"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for v, identifier in enumerate(ids):
        present = ((key, values[v]) for key, (_, _, values) in keys.items() if values[v] is not None)
        data = "".join(f'<data key="{key}">{_text(value)}</data>' for key, value in present)
        yield f'<node id="{identifier}">{data}</node>\n'
    for edges in _batches(network):
        yield "".join([f'<edge source="{ids[u]}" target="{ids[v]}"/>\n' for u, v in edges])
    yield "</graph>\n</graphml>\n"


def _gexf(network: Network, ids: list[str]) -> Iterator[str]:
    columns, places = _columns(network, ()), None if network.positions is None else network.positions.tolist()
    space = "http://www.gexf.net/1.2draft"
    yield f'{DECLARATION}<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">\n'
    yield f"<meta><description>{OWN_FILE}</description></meta>\n"
    yield '<graph defaultedgetype="undirected" mode="static">\n<attributes class="node" mode="static">\n'
    for i, (name, kind, _) in enumerate(columns):
        yield f'<attribute id="{i}" title="{name}" type="{kind}"/>\n'
    yield "</attributes>\n<nodes>\n"
    for v, identifier in enumerate(ids):
        present = ((i, values[v]) for i, (_, _, values) in enumerate(columns) if values[v] is not None)
        data = "".join(f'<attvalue for="{i}" value="{_text(value)}"/>' for i, value in present)
        place = f'<viz:position x="{places[v][0]}" y="{places[v][1]}" z="0"/>' if places else ""
        data = data and f"<attvalues>{data}</attvalues>"
        yield f'<node id="{identifier}" label="{identifier}">{data}{place}</node>\n'
    yield "</nodes>\n<edges>\n"
    count = 0
    for edges in _batches(network):
        yield "".join(
            [f'<edge id="{i}" source="{ids[u]}" target="{ids[v]}"/>\n' for i, (u, v) in enumerate(edges, count)]
        )
        count += len(edges)
    yield "</edges>\n</graph>\n</gexf>\n"


def _batches(network: Network, size: int = 1 << 16) -> Iterator[list[list[int]]]:
    edges = network.edges
    return (edges[start : start + size].tolist() for start in range(0, len(edges), size))


def _columns(network: Network, reserved: tuple[str, ...]) -> list[Column]:
    attributes = making_room(network, (*reserved, CLUSTERS))
    if network.clusters is not None:
        numbers: list[list[str]] = [[] for _ in network.labels]
        for v, cluster in zip(network.clusters.values.tolist(), network.clusters.owners.tolist(), strict=True):
            numbers[v].append(str(cluster + 1))
        attributes[CLUSTERS] = tuple(" ".join(own) or None for own in numbers)
    return [(name.translate(ESCAPES), _type(values), values) for name, values in attributes.items()]


def _type(values: tuple[Value, ...]) -> str:
    types = {type(value) for value in values if value is not None}
    if types == {bool}:
        return "boolean"
    if types <= {int}:
        return "long"
    return "double" if all(issubclass(kind, float) or kind is int for kind in types) else "string"


def _text(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "-Infinity" if value < 0 else "Infinity"
    return str(value).translate(ESCAPES)
