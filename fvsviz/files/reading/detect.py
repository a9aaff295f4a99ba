"""Recognising a format by its content. The file's name only settles what the content leaves open."""

import re
from itertools import islice

from fvsviz.errors import InputError
from fvsviz.files.reading.formats.graph6 import is_graph6
from fvsviz.files.reading.groups.signs import grouped_format
from fvsviz.files.reading.source import Source

REMARKS = r"(?:\s++|(?:#|%|//)[^\n]*+|/\*.*?\*/)*+"
SIGNATURES = {
    name: re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for name, pattern in {
        "mtx": r"\s*+%++\s*+MatrixMarket",
        "pajek": REMARKS + r"(?:[^*\n][^\n]*+\n\s*+){0,3}?\*(?:vertices\s++\d|(?:network|partition|vector)\s)",
        "dot": REMARKS + r'(?:strict\s++)?(?:di)?graph\b\s*+(?:"(?:[^"\\]|\\.)*+"|[\w.-]++)?' + REMARKS + r"\{",
        "gml": REMARKS + r'(?:[a-z]\w*+[ \t]++(?:"[^"]*+"|[^\n\[]++)' + REMARKS + r"){0,8}?graph\s*+\[",
        "dl": REMARKS + r"dl[\s,:]++(?:(?:n|nr|nc|nm)[\s=]++\d|format\b|title\b)",
        "dimacs": r"(?:\s++|[c#%](?:[^\n]*+))*+p[ \t]++[a-z][\w-]*+[ \t]++\d++[ \t]++\d++(?:[ \t]++\d++)*+[ \t]*+\n",
        "gdf": REMARKS + r"[\"']?(?:node|edge)def\s*+>",
        "tntp": r"(?:\s++|~[^\n]*+)*+<(?:number of (?:zones|nodes|links)|first thru node|end of metadata)>",
        "json": r'(?:\s++|//[^\n]*+|/\*.*?\*/)*+(?:\{\s*+["}]|\[\s*+[\[{\]])',
    }.items()
}
XML_ROOT = re.compile(
    r"\s*+(?:<\?.*?\?>\s*+|<!--.*?-->\s*+)*+<(?:!(?i:DOCTYPE)\s++)?(?:\w++:)?([\w.-]++)(\s[^<>]*+)?", re.S
)
NOT_READ = {
    "%PDF-": "a PDF document",
    "{\\rtf": "rich text",
    "version https://git-lfs": "a Git LFS pointer, not the file that it points to",
    "*node data": "VNA",
    "(tlp ": "Tulip's format",
    "LEDA.GRAPH": "LEDA's format",
}
GRAPH_TOOL = "⛾ gt".encode()  # the first bytes of its binary files
HEAD_BYTES = 1 << 18


def detect(source: Source) -> str | None:
    """The format that the text announces; None for plain rows and columns."""
    head = source.data[:HEAD_BYTES].decode(errors="ignore")
    if source.options.skip_lines:
        head = "".join(f"{line}\n" for _, line in islice(source.lines(), 1000))
    if re.match(r"source[,\t]target\n", head):
        return "edgelist"
    for start, what in NOT_READ.items():
        if head.lstrip()[: len(start)].lower() == start.lower():
            raise InputError(f"This file is {what}, which cannot be read. Export the network as CSV or GraphML.")
    if is_graph6(source):
        return "graph6"
    if root := XML_ROOT.match(head):
        name = root[1].lower()
        if name in ("graphml", "gexf"):
            return name
        if name == "graph" and re.search(r"(?i)xgmml|<(?:\w+:)?(?:node|att)\s", head):
            return "xgmml"
        if name == "html":
            raise InputError("This is a web page, not a network. Download the raw file that the page shows.")
        if head.lstrip().startswith(("<?", "<!")) or "=" in (root[2] or "") or f"</{root[1]}>" in head:
            raise InputError(f"This XML file holds <{root[1][:40]}>, not a known network. Export it as GraphML.")
    return grouped_format(source.without_skipped_lines()) or next(
        (name for name, signature in SIGNATURES.items() if signature.match(head)), None
    )
