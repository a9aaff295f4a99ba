"""One small network in every format: a triangle a, b, c with a tail c-d. Formats without labels number them."""

NAMED, NUMBERED, FROM_ZERO = "a-b b-c a-c c-d", "1-2 2-3 1-3 3-4", "0-1 1-2 0-2 2-3"

# name: (format, text, network)
SPECIMENS = {
    "table.csv": ("edgelist", 'Source,Target,Weight\na,b,1.5\n"b",c,2\na,c,1\nc,d,7\n', NAMED),
    "snap.txt": ("edgelist", "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n1\t3\n3\t4\n", NUMBERED),
    "out.konect": ("edgelist", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "L1-R1 L1-R2 L2-R2"),
    "plain.adjlist": ("adjlist", "a b c\nb c\nc d\nd\n", NAMED),
    "colons.txt": ("adjlist", "a: b, c\nb: c\nc: d\n", NAMED),
    "matrix.csv": ("matrix", ",a,b,c,d\na,0,1,1,0\nb,1,0,2,0\nc,1,2,0,1\nd,0,0,1,0\n", NAMED),
    "matrix.txt": ("matrix", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", NUMBERED),
    "cyto.sif": ("sif", "a\tpp\tb\tc\nb\tpd\tc\nc\tpp\td\n", NAMED),
    "sparse.mtx": (
        "mtx",
        "%%MatrixMarket matrix coordinate real symmetric\n%\n4 4 4\n2 1 1\n3 2 .5\n3 1 1\n4 3 2\n",
        NUMBERED,
    ),
    "dense.mtx": ("mtx", "%%MatrixMarket matrix array real symmetric\n4 4\n0\n1\n1\n0\n0\n1\n0\n0\n1\n0\n", NUMBERED),
    "pajek.net": (
        "pajek",
        '*Vertices 4\n1 "a" 0.1 0.2 0.5\n2 "b" 0.3 0.2\n3 c 0.2 0.4 0 box ic Red\n'
        '4 "d" .2 .9\n*Arcs\n1 2 1\n*Edgeslist\n3 1 2 4\n',
        NAMED,
    ),
    "project.paj": (
        "pajek",
        "*Network x\n*Vertices 4\n*Matrix\n0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n"
        "*Partition kind\n*Vertices 4\n1\n1\n2\n2\n",
        NUMBERED,
    ),
    "graph.gml": (
        "gml",
        'Creator "x"\ngraph [\n directed 1\n node [ id 0 label "a" graphics [ x 1.0 y 2 ] ]\n node [ id 1 label "b" ]\n'
        ' node [ id 2 label "c" kind 3 ]\n node [ id 3 label "&#100;" ]\n edge [ source 0 target 1 ]\n'
        " edge [ source 1 target 2 ]\n edge [ source 0 target 2 value 2 ]\n edge [ source 2 target 3 ]\n]\n",
        NAMED,
    ),
    "graph.graphml": (
        "graphml",
        '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        '<key id="k" for="node" attr.name="kind" attr.type="int"><default>1</default></key>\n'
        '<graph edgedefault="undirected">\n<edge source="c" target="d"/>\n<node id="a"><data key="k">2</data></node>\n'
        '<node id="b"/><node id="c"/><node id="d"/>\n'
        '<hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="c"/></hyperedge>\n</graph>\n</graphml>\n',
        NAMED,
    ),
    "graph.gexf": (
        "gexf",
        '<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">\n<graph>\n<attributes class="node">'
        '<attribute id="0" title="kind" type="integer"><default>1</default></attribute></attributes>\n<nodes>\n'
        '<node id="1" label="a"><attvalues><attvalue for="0" value="2"/></attvalues><viz:position x="1" y="2"/>'
        '</node>\n<node id="2" label="b"/><node id="3" label="c"/><node id="4" label="d"/></nodes>\n<edges>\n'
        '<edge source="1" target="2"/><edge source="2" target="3"/><edge source="1" target="3"/>\n'
        '<edge source="3" target="4"/></edges>\n</graph>\n</gexf>\n',
        NAMED,
    ),
    "d3.json": (
        "json",
        '{"nodes": [{"name": "a", "x": 1.5}, {"name": "b"}, {"name": "c"}, {"name": "d"}],\n"links": [\n'
        '{"source": 0, "target": 1}, {"source": 1, "target": 2}, {"source": 0, "target": 2},'
        '{"source": 2, "target": 3}]}\n',
        NAMED,
    ),
    "cyto.cyjs": (
        "json",
        '{"elements": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}, {"data": {"id": "b"}},'
        '{"data": {"id": "c"}},\n'
        '{"data": {"id": "d"}}, {"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}},\n'
        '{"data": {"source": "a", "target": "c"}}, {"data": {"source": "c", "target": "d"}}]}\n',
        NAMED,
    ),
    "graph.dot": (
        "dot",
        '/* x */ strict graph "G" {\n node [shape=box]; rankdir=LR\n subgraph cluster_0 { a -- {b; "c"} }\n'
        ' b:n -- c -- d [weight=2] // y\n d [label=<<b>x</b>>, pos="1,2!"]\n}\n',
        NAMED,
    ),
    "full.dl": ("dl", "DL N=4\nLABELS:\na,b,c,d\nDATA:\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", NAMED),
    "lists.dl": ("dl", "dl n = 4, format = nodelist1\nlabels embedded\ndata:\na b c\nb c\nc d\n", NAMED),
    "graph.col": ("dimacs", "c x\np edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n", NUMBERED),
    "graph.gr": ("dimacs", "p tw 4 4\n1 2\n2 3\nc x\n1 3\n3 4\n", NUMBERED),
    "hyper.json": (
        "hif",
        '{"incidences": [{"edge": 1, "node": "a"}, {"edge": 1, "node": "b"}, {"edge": 1, "node": "c"},\n'
        '{"edge": "x", "node": "c"}, {"edge": "x", "node": "d"}], "nodes": [{"node": "a", "attrs": {"kind": 2}}]}\n',
        NAMED,
    ),
    "cyto.xgmml": (
        "xgmml",
        '<?xml version="1.0"?>\n<graph label="x" xmlns="http://www.cs.rpi.edu/XGMML">\n<att name="title" value="x"/>\n'
        '<node id="-1" label="a"><att name="kind" type="integer" value="2"/><graphics x="1" y="2"/></node>\n'
        '<node id="-2" label="b"><att name="aka" type="list"><att value="p"/><att value="q"/></att></node>\n'
        '<node id="-3" label="c"/><node id="-4" label="d"/>\n<edge source="-1" target="-2"/>\n'
        '<edge source="-2" target="-3"><att name="weight" type="real" value="0.5"/></edge>\n'
        '<edge source="-1" target="-3"/><edge source="-3" target="-4"/>\n</graph>\n',
        NAMED,
    ),
    "guess.gdf": (
        "gdf",
        "nodedef>name VARCHAR,label VARCHAR,kind INT default 1,color VARCHAR\n1,a,2,'1,2,3'\n2,\"b\",,\n3,c\n4,d\n"
        "edgedef>node1 VARCHAR,node2 VARCHAR, weight DOUBLE\n1,2,1.5\n2,3,1\n1,3, 2\n3,4,1\n",
        NAMED,
    ),
    "dense.g6": ("graph6", ">>graph6<<Cx\n", FROM_ZERO),
    "sparse.s6": ("graph6", ">>sparse6<<:CcM\n", FROM_ZERO),
    "roads.tntp": (
        "tntp",
        "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n\n~\tInit node\tTerm node\tFree Flow Time\t;\n"
        "\t1\t2\t6\t;\n\t2\t3\t4.5\t;\n\t1\t3\t2\t;\n\t3\t4\t1;\n",
        NUMBERED,
    ),
    "metis.graph": ("metis", "% x\n4 4 011\n5 2 1 3 1\n5 1 1 3 9\n5 1 1 2 9 4 1\n6 3 1\n", NUMBERED),
}
