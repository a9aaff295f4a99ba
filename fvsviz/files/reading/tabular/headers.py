"""What column names say."""

import re
from itertools import permutations

from fvsviz.files.reading.tabular.rows import Fields

# The names of an edge's two ends, best first.
PAIRS = re.findall(
    r"(\w+)-(\w+)",
    """source-target src-dst src-dest src-tgt src-trg src-target source-destination source-dest source-sink from-to
    origin-destination origin-dest sender-receiver sender-recipient start-end head-tail ego-alter parent-child
    citing-cited follower-followee follower-followed bait-prey regulator-target tf-target subject-object caller-callee
    predator-prey exporter-importer quelle-ziel von-nach origen-destino origem-destino source-cible""",
)
FILLER = re.compile(r"^(?:node|vertex|id)|(?:node|vertex|id|name|label|code|key|index)+$")
SERIAL = re.compile(r"(?:edge|link|row|record)?(?:id|no|nr|number|index)?|unnamed0|key")
WEIGHT = re.compile(r"weight|value|count|strength|score|capacity|cost|distance|freq|^w$|gewicht|peso|poids")
NOUNS = re.compile(
    r"(?:source|target|from|to|src|dst|node|vertex|id|name|label|person|people|friend|user|item|actor|movie|film|author"
    r"|coauthor|paper|gene|protein|drug|disease|character|word|city|country|airport|station|company|member|group|student"
    r"|teacher|employee|manager|customer|product|follower|following|neighbou?r|partner|contact|column|col|var|field|site"
    r"|species|plant|pollinator|host|team|player|bus|account|page|interactor|participant|entity|hashtag|tag|weight|type)"
    r"(?:id|name|s)?[\dab]?"
)
THINGS = re.compile(r"item|movie|film|product|paper|book|song|event|group|tag|page|repo|project|disease|plant")
VERTEX_COLUMNS = ("id", "vertex", "node", "nodeid", "vertexid", "key", "name", "label")


def plain_name(name: str | None) -> str:
    return re.sub(r"[\W_]+", "", (name or "")[:200].lower())


def named_ends(names: Fields) -> tuple[int, int] | None:
    """The columns that are called source and target, or the like."""
    if len(names) > 500:
        return None
    exact = [plain_name(name) for name in names]
    for plain in (exact, [FILLER.sub("", name) for name in exact]):
        for one, other in PAIRS:
            if one in plain and other in plain:
                return plain.index(one), plain.index(other)
    for one, other in PAIRS[:11]:  # source_airport and target_airport
        for i, name in enumerate(exact):
            twin = other + name.removeprefix(one) if name.startswith(one) else name.removesuffix(one) + other
            if one in name and twin in exact and len(name) > len(one) + 1:
                return i, exact.index(twin)
    return None


def twin_ends(names: Fields) -> tuple[int, int] | None:
    """The first two columns whose names differ only as node_1 and node_2, or GeneA and GeneB."""
    plain = [plain_name(name) for name in names[:40]]
    for (i, one), (j, other) in permutations(enumerate(plain), 2):
        if len(one) == len(other) > 1 and not one.isdigit():
            differences = [(a, b, at) for at, (a, b) in enumerate(zip(one, other, strict=True)) if a != b]
            if len(differences) == 1:
                a, b, at = differences[0]
                if (a + b in ("12", "01") and not re.search(r"\d\d", one)) or (a + b == "ab" and at == len(one) - 1):
                    return i, j
    return None


def is_noun(name: str | None) -> bool:
    """Whether this reads like the name of a column: person, user_id, Author 2."""
    return bool(NOUNS.fullmatch(plain_name(name)))


def are_two_kinds(one: str, other: str) -> bool:
    """Whether just one of the two columns names things, as in user and movie."""
    return bool(THINGS.match(plain_name(one))) != bool(THINGS.match(plain_name(other)))


def is_serial(name: str | None) -> bool:
    """Whether a column of this name just numbers the rows."""
    return bool(SERIAL.fullmatch(plain_name(name)))


def is_detail(name: str) -> bool:
    """Whether this can hardly be anything but the name of a column about an edge."""
    return plain_name(name) in ("weight", "weights", "timestamp", "edgetype", "interaction", "relation")


def is_total(name: str | None) -> bool:
    return bool(re.fullmatch(r"(?:grand|sub)?totals?|sum|summe|gesamt", plain_name(name)))


def is_weight(name: str | None) -> bool:
    return bool(WEIGHT.search(plain_name(name)))


def vertex_column(names: Fields) -> int | None:
    plain = [plain_name(name) for name in names]
    return next((plain.index(name) for name in VERTEX_COLUMNS if name in plain), None)
