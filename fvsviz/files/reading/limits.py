"""How much a file may hold. Each limit is checked before the memory is taken."""

from dataclasses import dataclass

from fvsviz.errors import InputError

MB = 1_000_000


class LimitError(InputError):
    """A file is past a limit."""


@dataclass(frozen=True, kw_only=True)
class Limits:
    vertices: int = 10_000_000
    edges: int = 50_000_000  # as listed, with repeats
    file_bytes: int = 2_000 * MB
    unpacked_bytes: int = 2_000 * MB
    document_bytes: int = 1_000 * MB  # JSON and workbooks, which take many times their size to parse
    ratio: int = 200  # of unpacked to packed size; real networks stay under 20
    ratio_from_bytes: int = 100 * MB  # what unpacks to less may have any ratio
    line_bytes: int = 50 * MB
    attribute_values: int = 100_000_000  # vertices times attributes
    members: int = 10_000  # files in an archive
    layers: int = 4  # archives within archives
    depth: int = 100  # brackets or elements within one another
    remedy: str = "Check that it is the right file, or load a part of it."

    def check(self, count: int, limit: int, what: str) -> None:
        if count > limit:
            raise LimitError(f"The file has {count:,} {what} or more, over the limit of {limit:,}. {self.remedy}")

    def check_size(self, size: int, limit: int, verb: str = "is") -> None:
        if size > limit:
            raise LimitError(f"The file {verb} over the limit of {limit / MB:,.6g} MB. {self.remedy}")

    def check_vertices(self, count: int) -> None:
        self.check(count, self.vertices, "vertices")

    def check_edges(self, count: int) -> None:
        self.check(count, self.edges, "edges")

    def check_attributes(self, vertices: int, attributes: int) -> None:
        self.check(vertices * attributes, self.attribute_values, "attribute values")

    def check_depth(self, depth: int) -> None:
        self.check(depth, self.depth, "levels of nesting")

    def room_to_unpack(self, packed_size: int) -> int:
        return min(self.unpacked_bytes, max(self.ratio_from_bytes, self.ratio * packed_size))


LIMITS = Limits()
APP_LIMITS = Limits(
    vertices=1_000_000,
    edges=10_000_000,
    file_bytes=200 * MB,
    unpacked_bytes=400 * MB,
    document_bytes=100 * MB,
    attribute_values=20_000_000,
    remedy="Load a part of it, or use the command line, whose limits are higher.",
)
