"""Graphviz's DOT. The usual libraries for it are copyleft, need Graphviz, or take minutes on a large file."""

import re
from itertools import chain

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.source import Source, fault

GAP = re.compile(r"(?:[\s\ufeff]++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
TOKEN = re.compile(
    r'"(?P<quoted>(?:[^"\\]++|\\.)*+)"|(?P<sign>--|->|[{}\[\];,=:+<])|(?P<bare>-?[\w.\x80-\U0010ffff]++)', re.DOTALL
)
KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
ROUTING = ("pos", "lp", "_draw_", "_ldraw_", "_hdraw_", "_tdraw_")  # what Graphviz adds to an edge that it lays out
NAME, END = "a name", "the end of the file"


def read_dot(source: Source) -> Draft:
    return _Parser(source).graph()


class _Parser:
    """Recursive descent, with one token in hand: `kind` is NAME, END, or the keyword or sign itself."""

    def __init__(self, source: Source) -> None:
        self.draft, self.report, self.limits = Draft(source), source.report, source.limits
        self.text, self.at, self.start = source.data.decode(), 0, 0
        self.kind = self.value = ""
        self.subgraphs: dict[str, dict[int, None]] = {}
        self.edge_defaults: dict[str, str] = {}
        self._advance()

    def graph(self) -> Draft:
        self._accept("strict")
        self.report.directed = self._accept("digraph")
        if not self.report.directed:
            self._expect("graph")
        if self.kind == NAME:
            self._name()
        self._block({}, None, 1)
        self._accept(";")
        if self.kind != END:
            self.report.doubt("More follows the first graph in this file, and was not read.")
        return self.draft

    def _block(self, defaults: dict[str, str], cluster: str | None, depth: int) -> dict[int, None]:
        """The statements between braces. Returns the vertices that they name."""
        self.limits.check_depth(depth)
        self._expect("{")
        members: dict[int, None] = {}
        defaults, outer = dict(defaults), self.edge_defaults
        while not self._accept("}"):
            if self._accept("node"):
                defaults |= self._attributes()
                self.limits.check(len(defaults), 1000, "default attributes")
            elif self._accept("edge"):
                self.edge_defaults = self.edge_defaults | self._attributes()
                self.limits.check(len(self.edge_defaults), 1000, "default attributes")
            elif self._accept("graph"):
                self._attributes()
            elif not (self._accept(";") or self._accept(",")):
                members |= dict.fromkeys(self._statement(defaults, cluster, depth))
        self.edge_defaults = outer
        return members

    def _statement(self, defaults: dict[str, str], cluster: str | None, depth: int) -> list[int]:
        name = self._name() if self.kind == NAME else None
        if name is not None and self._accept("="):
            self._name()
            return []
        groups = [self._group(name, defaults, cluster, depth)]
        rows: list[range] = []  # not one range, since a subgraph at an end may have edges of its own
        while self._accept("--") or self._accept("->"):
            groups.append(self._group(self._name() if self.kind == NAME else None, defaults, cluster, depth))
            self.limits.check_edges(self.draft.entries + len(groups[-2]) * len(groups[-1]))
            rows.append(range(self.draft.entries, self.draft.entries + len(groups[-2]) * len(groups[-1])))
            for u in groups[-2]:
                for v in groups[-1]:
                    self.draft.edge(u, v)
        attributes = self._attributes()
        if len(groups) > 1:
            self._describe_edges(rows, self.edge_defaults | attributes)
        elif name is not None:
            for v in groups[0]:
                self._describe(v, attributes)
        return [v for group in groups for v in group]

    def _group(self, name: str | None, defaults: dict[str, str], cluster: str | None, depth: int) -> list[int]:
        """One end of an edge: a subgraph, or vertices with commas between them."""
        if name is None:
            title = self._name() if self._accept("subgraph") and self.kind == NAME else ""
            members = self.subgraphs.setdefault(title, {}) if title else {}
            if self.kind == "{" or not title:
                members |= self._block(defaults, title if title.startswith("cluster") else cluster, depth + 1)
            return list(members)
        group = [self._vertex(name, defaults, cluster)]
        while self._accept(",") and self.kind == NAME:
            group.append(self._vertex(self._name(), defaults, cluster))
        return group

    def _vertex(self, name: str, defaults: dict[str, str], cluster: str | None) -> int:
        while self._accept(":"):  # a port
            self._name()
        known = len(self.draft.ids)
        v = self.draft.vertex(name)
        if v == known:
            self.limits.check_attributes(known, len(defaults))
            self._describe(v, defaults)
        if cluster:
            self.draft.attributes.setdefault("cluster", {}).setdefault(v, cluster)
        return v

    def _describe(self, v: int, attributes: dict[str, str]) -> None:
        for name, value in attributes.items():
            if name == "pos" and "," in value:
                self.draft.place(v, *value.rstrip("!").split(",")[:2])
            elif (name, value) != ("label", r"\N"):
                self.draft.describe(v, [(name, value if name == "label" else typed(value))])

    def _describe_edges(self, rows: list[range], attributes: dict[str, str]) -> None:
        if values := [(name, typed(value)) for name, value in attributes.items() if name not in ROUTING]:
            self.draft.edge_values.defaults["weight"] = 1
            for row in chain.from_iterable(rows):
                if not self.draft.edge_values.full:
                    self.draft.edge_values.describe(row, values)

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                if not (self._accept(",") or self._accept(";")):
                    name = self._name()
                    attributes[name] = self._name() if self._accept("=") else "true"
        return attributes

    def _name(self) -> str:
        parts = [self.value]
        self._expect(NAME)
        while self._accept("+"):
            parts.append(self.value)
            self._expect(NAME)
        return "".join(parts)

    def _accept(self, kind: str) -> bool:
        found = self.kind == kind
        if found:
            self._advance()
        return found

    def _expect(self, kind: str) -> None:
        if not self._accept(kind):
            found = END if self.kind == END else repr(self.value[:40])
            raise self._fault(f"has {found} where DOT needs {kind if kind == NAME else repr(kind)}")

    def _advance(self) -> None:
        gap = GAP.match(self.text, self.at)
        self.start = gap.end() if gap else self.at
        match = TOKEN.match(self.text, self.start)
        if match is None:
            if self.start < len(self.text):
                sign = self.text[self.start]
                raise self._fault("opens a quote that is never closed" if sign == '"' else f"has a stray {sign!r}")
            self.kind, self.value = END, ""
            return
        self.at = match.end()
        if match["quoted"] is not None:
            self.kind, self.value = NAME, re.sub(r'\\(?:\n|("))|(\\\\)', r"\1\2", match["quoted"])
        elif match[0] == "<":
            self.kind, self.value = NAME, self._html()
        else:
            self.value = match[0]
            self.kind = self.value.lower() if match["sign"] or self.value.lower() in KEYWORDS else NAME

    def _html(self) -> str:
        depth = 1
        for bracket in re.compile("[<>]").finditer(self.text, self.at):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                self.at = bracket.end()
                return self.text[self.start + 1 : bracket.start()]
        raise self._fault("opens a < that is never closed")

    def _fault(self, problem: str) -> InputError:
        return fault(self.text.count("\n", 0, min(self.start, len(self.text) - 1)) + 1, problem)
