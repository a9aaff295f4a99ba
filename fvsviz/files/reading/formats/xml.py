"""What the XML formats share: a streaming parser that expands no entities and bounds the nesting."""

import math
import re
from xml.parsers import expat

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats.own_xml import Note
from fvsviz.files.reading.source import Source, decimal, fault, is_whole
from fvsviz.graph.network import Value
from fvsviz.kernels.arrays import Rows

CONTROL = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")
OWN_FILE = "Written by fvsviz. The ids are the labels."  # the description in the first release's files
CLUSTERS = "fvsviz_clusters"  # in those, the attribute that lists the own clusters of each vertex by number
Attributes = dict[str, str]


class XmlReader:
    """A format overrides `start` and `end`. Tags come in lower case and without their namespace prefix."""

    def __init__(self, source: Source) -> None:
        self.source, self.report, self.draft = source, source.report, Draft(source)
        self.path: list[str] = []  # the open elements around the current one
        self.links: list[str] = []  # the ids of edges' ends, which may come before their nodes
        self.own_file, self.note = False, Note()
        self._text: list[str] = []
        self._parser = expat.ParserCreate("utf-8")
        self._blank_lines = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def end(self, tag: str, text: str) -> None:
        raise NotImplementedError

    def read(self) -> Draft:
        data, parser = self.source.data, self._parser
        if control := CONTROL.search(data):
            line = data.count(b"\n", 0, control.start()) + 1
            raise fault(line, "holds a control character that XML does not allow", "Remove it and load the file again.")
        body = data.lstrip()
        self._blank_lines = data.count(b"\n", 0, len(data) - len(body))
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.CommentHandler = self._comment
        parser.StartDoctypeDeclHandler = _check_doctype
        parser.SkippedEntityHandler = _refuse_entities
        try:
            parser.Parse(body, True)
        except expat.ExpatError as error:
            problem = f"is not well-formed XML ({expat.ErrorString(error.code)})"
            remedy = "Check that the file is whole, and that & and < in labels are written &amp; and &lt;."
            raise fault(error.lineno + self._blank_lines, problem, remedy) from None
        for one, other in zip(self.links[::2], self.links[1::2], strict=True):
            self.draft.edge(self.draft.vertex(one), self.draft.vertex(other))
        if self.own_file:
            self.draft.positions_in_attributes = False
            self._take_clusters()
            self.note.undo(self.draft)
        return self.draft

    def _comment(self, text: str) -> None:
        if note := Note.parse(text):
            self.note, self.own_file = note, True

    def _take_clusters(self) -> None:
        members: dict[int, set[int]] = {}
        for v, numbers in self.draft.attributes.pop(CLUSTERS, {}).items():
            for number in filter(is_whole, str(numbers).split()):
                members.setdefault(int(number), set()).add(v)
        if members:
            self.draft.clusters = Rows.from_lists(sorted(members[number]) for number in sorted(members))

    def needed(self, tag: str, attributes: Attributes, name: str) -> str:
        if name not in attributes:
            raise fault(self._parser.CurrentLineNumber + self._blank_lines, f"has a <{tag}> with no {name}")
        return attributes[name]

    def link(self, one: str, other: str) -> None:
        self.links += (one, other)
        self.source.limits.check_edges(len(self.links) // 2)

    def describe_link(self, name: str, value: Value) -> None:
        """A value of the latest edge."""
        if self.links:
            self.draft.edge_values.describe(len(self.links) // 2 - 1, [(name, value)])

    def _start(self, name: str, attributes: Attributes) -> None:
        tag = name.rpartition(":")[2].lower()
        self.source.limits.check_depth(len(self.path) + 1)
        self._text.clear()
        self.start(tag, attributes)
        self.path.append(tag)

    def _end(self, name: str) -> None:
        tag, text = self.path.pop(), "".join(self._text)
        self.own_file |= tag in ("desc", "description") and text == OWN_FILE
        self.end(tag, text)
        self._text.clear()


def of_type(text: str, kind: str) -> Value:
    """A value of a declared type. One that does not fit its type stays text."""
    word = text.strip().lower()
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False, "": None}.get(word, text)
    if kind not in ("int", "integer", "long", "short", "byte", "float", "double", "biginteger", "bigdecimal"):
        return text
    if kind not in ("float", "double") and re.fullmatch(r"[-+]?[0-9]{1,100}", word):
        return int(word)
    number = {"inf": math.inf, "infinity": math.inf, "-inf": -math.inf, "-infinity": -math.inf}.get(word, decimal(word))
    return None if word in ("", "nan") else text if number is None else number


def _check_doctype(name: str, system: str | None, public: str | None, has_declarations: bool) -> None:
    if has_declarations:
        _refuse_entities()


def _refuse_entities(*_: object) -> None:
    raise InputError("This file uses XML entities of its own, which are not read. Remove them and its DOCTYPE.")
