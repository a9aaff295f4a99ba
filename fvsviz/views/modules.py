"""Our ES modules as one file, which the browser turns back into modules.

Neither Streamlit, a handout nor a notebook can serve a folder, and an import map cannot join a page that is already
running. So each source becomes a blob, with the addresses of the blobs that it imports in place of their paths.
"""

import json
import posixpath
from graphlib import TopologicalSorter
from pathlib import Path

import tree_sitter_javascript
from tree_sitter import Language, Parser

_LINKER = """
const addresses = {};
for (const [name, pieces] of sources) {
  const text = pieces.map((piece, i) => (i % 2 ? JSON.stringify(addresses[piece]) : piece)).join("");
  const blob = new Blob([text, "\\n//# sourceURL=fvsviz/", name], { type: "text/javascript" });
  addresses[name] = URL.createObjectURL(blob);
}
export const fvsviz = await import(addresses[sources.at(-1)[0]]);
"""


def linked(folder: Path, entry: str) -> str:
    """A module that exports the module `entry` as `fvsviz`. Imports are static and relative, and form no cycle."""
    parser = Parser(Language(tree_sitter_javascript.language()))
    pieces: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        name = waiting.pop()
        if name not in pieces:
            pieces[name] = _split(parser, name, (folder / name).read_bytes())
            waiting += pieces[name][1::2]
    order = TopologicalSorter({name: parts[1::2] for name, parts in pieces.items()}).static_order()
    return f"const sources = {json.dumps([(name, pieces[name]) for name in order])};{_LINKER}"


def _split(parser: Parser, name: str, source: bytes) -> list[str]:
    """The source cut at its imports: text, the name of a module, text, and so on."""
    pieces, done = [], 0
    for statement in parser.parse(source).root_node.children:
        if path := statement.child_by_field_name("source"):
            relative = source[path.start_byte + 1 : path.end_byte - 1].decode()
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            pieces += [source[done : path.start_byte].decode(), imported]
            done = path.end_byte
    return [*pieces, source[done:].decode()]
