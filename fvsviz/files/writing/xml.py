"""GraphML and GEXF 1.2, as their schemas demand and as networkx, Gephi and Cytoscape read them."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.formats.own_xml import SIZES, Note
from fvsviz.files.reading.formats.xml import CLUSTERS
from fvsviz.files.writing.annotated import making_room, unused
from fvsviz.files.writing.gephi import placing
from fvsviz.files.writing.tokens import tokens
from fvsviz.graph.network import Network, Value

NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
ESCAPES = str.maketrans(
    {sign: f"&#{ord(sign)};" for sign in "\t\n\r"} | {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
)
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
EDGES_AT_ONCE = 1 << 16


class Column(NamedTuple):
    name: str
    kind: str
    values: Sequence[Value]


def check_writable(network: Network) -> None:
    """XML has no way to write most control characters."""
    texts = [*network.labels, *network.attributes, *network.edge_attributes]
    columns = [*network.attributes.values(), *(column.levels or () for column in network.edge_attributes.values())]
    texts += (value for values in columns for value in values if isinstance(value, str))
    if NOT_XML.search("".join(texts)):
        bad = name_some([text for text in texts if NOT_XML.search(text)], 3)
        raise InputError(f"{bad} holds a control character, which XML does not allow. Write CSV or .fvsviz instead.")


def graphml(network: Network) -> bytes:
    check_writable(network)
    return "".join(_graphml(network)).encode()


def gexf(network: Network) -> bytes:
    check_writable(network)
    return "".join(_gexf(network)).encode()


def _graphml(network: Network) -> Iterator[str]:
    """Ids and the names of attributes must be name tokens. Those that are stay as they are."""
    ids, place = tokens(network.labels), placing(network)
    of_nodes, of_edges = _vertex_columns(network, ("x", "y") if place else ()), _edge_columns(network)
    names = list(dict.fromkeys(column.name for column in (*of_nodes, *of_edges)))
    written = dict(zip(names, tokens(names, reserved=(SIZES,)), strict=True))
    node_keys = {f"d{i}": column._replace(name=written[column.name]) for i, column in enumerate(of_nodes)}
    edge_keys = {f"e{i}": column._replace(name=written[column.name]) for i, column in enumerate(of_edges)}
    # Gephi knows the keys below by their ids. They come last, so that they overrule attributes with those names.
    label = unused("label", written.values(), "_") if ids != list(network.labels) else None
    if label:
        node_keys["label"] = Column(label, "string", network.labels)
    if place:
        node_keys |= {axis: Column(axis, "double", place.positions[:, i].tolist()) for i, axis in enumerate("xy")}
        node_keys["size"] = Column(SIZES, "double", [place.size] * len(ids))
    renamed = {token: name for name, token in written.items() if token != name}
    note = Note(place.scale if place else 1.0, label, _blank(network, ids), renamed, network.cluster_names)
    yield f'{DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n{note.comment()}\n'
    for domain, keys in (("node", node_keys), ("edge", edge_keys)):
        for key, (name, kind, _) in keys.items():
            yield f'<key id="{key}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>\n'
    # Cytoscape names a network or a node by its <desc>.
    yield f'<graph edgedefault="undirected">\n<desc>{_text(NOT_XML.sub("", network.name) or "Network")}</desc>\n'
    form = '<data key="{}">{}</data>'
    for identifier, own, data in zip(ids, network.labels, _cells(node_keys, form, len(ids)), strict=True):
        name = "" if identifier == own else f"<desc>{_text(own)}</desc>"
        yield f'<node id="{identifier}">{name}{data}</node>\n'
    for edges in _batches(network, _cells(edge_keys, form, network.n_edges)):
        yield "".join([f'<edge source="{ids[u]}" target="{ids[v]}"{_closing(data)}' for (u, v), data in edges])
    yield "</graph>\n</graphml>\n"


def _gexf(network: Network) -> Iterator[str]:
    """Any text can be an id here, but Gephi leaves out a node whose id is empty."""
    ids, place = [_text(label or unused("_", network.numbers, "_")) for label in network.labels], placing(network)
    weighed = network.weight is not None and network.edge_attributes[network.weight].numeric
    of_edges = [each for each in _edge_columns(network) if not (weighed and each.name == network.weight == "weight")]
    node_keys = {str(i): column for i, column in enumerate(_vertex_columns(network, ()))}
    edge_keys = {f"e{i}": column for i, column in enumerate(of_edges)}
    space = "http://www.gexf.net/1.2draft"
    note = Note(place.scale if place else 1.0, blank=_blank(network, ids), groups=network.cluster_names)
    yield f'{DECLARATION}<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">\n{note.comment()}\n'
    yield '<meta><creator>fvsviz</creator></meta>\n<graph defaultedgetype="undirected" mode="static">\n'
    for domain, keys in (("node", node_keys), ("edge", edge_keys)):
        declared = [f'<attribute id="{key}" title="{_text(c.name)}" type="{c.kind}"/>\n' for key, c in keys.items()]
        yield f'<attributes class="{domain}" mode="static">\n{"".join(declared)}</attributes>\n' if keys else ""
    yield "<nodes>\n"
    form, looks = '<attvalue for="{}" value="{}"/>', [""] * len(ids)
    if place:
        size = f'<viz:size value="{place.size}"/>'
        looks = [f'<viz:position x="{x}" y="{y}" z="0"/>{size}' for x, y in place.positions.tolist()]
    for v, data in enumerate(_cells(node_keys, form, len(ids))):
        yield f'<node id="{ids[v]}" label="{_text(network.labels[v])}">{_attvalues(data)}{looks[v]}</node>\n'
    yield "</nodes>\n<edges>\n"
    weights = {"weight": Column("", "", network.edge_attributes[str(network.weight)])} if weighed else {}
    rests = (
        weight.replace("Infinity", "INF") + _closing(_attvalues(data))  # the schema's word
        for weight, data in zip(
            _cells(weights, ' {}="{}"', network.n_edges), _cells(edge_keys, form, network.n_edges), strict=True
        )
    )
    for batch, edges in enumerate(_batches(network, rests)):
        numbered = enumerate(edges, batch * EDGES_AT_ONCE)
        yield "".join([f'<edge id="{i}" source="{ids[u]}" target="{ids[v]}"{rest}' for i, ((u, v), rest) in numbered])
    yield "</edges>\n</graph>\n</gexf>\n"


def _blank(network: Network, ids: Sequence[str]) -> str | None:
    return ids[network.numbers[""]] if "" in network.numbers else None


def _attvalues(data: str) -> str:
    return data and f"<attvalues>{data}</attvalues>"


def _closing(content: str) -> str:
    return f">{content}</edge>\n" if content else "/>\n"


def _batches(network: Network, rests: Iterator[str]) -> Iterator[Iterable[tuple[list[int], str]]]:
    """Each edge with the next of `rests`."""
    edges = network.edges
    for start in range(0, len(edges), EDGES_AT_ONCE):
        yield zip(edges[start : start + EDGES_AT_ONCE].tolist(), rests, strict=False)


def _cells(keys: Mapping[str, Column], form: str, count: int) -> Iterator[str]:
    """For each vertex or edge, the values that it has, each in this form with its key."""
    if not keys:
        return iter([""] * count)
    return (
        "".join(form.format(key, _text(value)) for key, value in zip(keys, row, strict=True) if value is not None)
        for row in zip(*(column.values for column in keys.values()), strict=True)
    )


def _vertex_columns(network: Network, reserved: tuple[str, ...]) -> list[Column]:
    attributes = making_room(network, (*reserved, CLUSTERS, SIZES))
    if network.clusters is not None:
        numbers: list[list[str]] = [[] for _ in network.labels]
        for v, cluster in zip(network.clusters.values.tolist(), network.clusters.owners.tolist(), strict=True):
            numbers[v].append(str(cluster + 1))
        attributes[CLUSTERS] = tuple(" ".join(own) or None for own in numbers)
    return [Column(name, _type(values), values) for name, values in attributes.items()]


def _edge_columns(network: Network) -> list[Column]:
    return [
        Column(name, "double" if values.numeric and name == network.weight else _type(values.levels or values), values)
        for name, values in network.edge_attributes.items()
    ]


def _type(values: Sequence[Value]) -> str:
    types = {type(value) for value in values if value is not None}
    if types == {bool}:
        return "boolean"
    if any(isinstance(value, int) and not -(2**63) <= value < 2**63 for value in values):
        return "string"  # Java's numbers would not hold it
    if types <= {int}:
        return "long"
    return "double" if all(issubclass(kind, float) or kind is int for kind in types) else "string"


def _text(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "-Infinity" if value < 0 else "Infinity"
    return str(value).translate(ESCAPES)
