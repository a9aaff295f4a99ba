"""What column names say."""

import re
from itertools import combinations, permutations

from fvsviz.files.reading.tabular.rows import Fields

# The names of an edge's two ends, best first.
PAIRS = re.findall(
    r"(\w+)-(\w+)",
    """source-target src-dst src-dest src-tgt src-trg src-target source-destination source-dest source-sink from-to
    origin-destination origin-dest sender-receiver sender-recipient start-end head-tail ego-alter parent-child
    citing-cited follower-followee follower-followed bait-prey regulator-target tf-target subject-object caller-callee
    predator-prey exporter-importer quelle-ziel von-nach origen-destino origem-destino source-cible send-receive
    home-away winner-loser pre-post consumer-resource init-term orig-dest""",
)
FILLER = re.compile(r"^(?:node|vertex|id)|(?:node|vertex|id|name|label|code|key|index)+$")
SERIAL = re.compile(r"(?:edge|link|row|record)?(?:id|no|nr|number|index)?|unnamed0|key")
WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+")
WEIGHT = re.compile(
    r"(?:.*weight|value|count|strength|.*score|capacity|cost|dist|distance|length|freq|frequency|w|n|gewicht|peso|poids"
    r"|corr?|correlation|similarity|amount|rating|flow|tie)s?"
)
DETAIL = re.compile(
    r"(?:date|time|datetime|timestamp|year|month|day|duration|lat|latitude|lon|lng|long|longitude|type|kind|layer|sign"
    r"|relation|relationship|interaction|category|colou?r|gender|sex|age|description|comment|note|goal|point)s?"
)
NOUNS = re.compile(
    r"(?:source|target|from|to|src|dst|node|vertex|id|name|label|person|people|friend|user|item|actor|movie|film|author"
    r"|coauthor|paper|gene|protein|drug|disease|character|word|city|country|airport|station|company|member|group|student"
    r"|teacher|employee|manager|customer|product|follower|following|neighbou?r|partner|contact|column|col|var|field|site"
    r"|species|plant|pollinator|host|team|player|bus|account|page|interactor|participant|entity|hashtag|tag|weight|type"
    r"|pupil|club|event|course|class|complex|director|board|school|firm|organi[sz]ation|project|committee|topic|term"
    r"|keyword|artist|song|book|journal|compound|pathway|ingredient|recipe|skill|job|hero|comic|place|stop|route)"
    r"(?:id|name|s)?[\dab]?"
)
SUPERIOR = re.compile(r"(?:parent|manager|boss|supervisor|reportsto|advisor|mentor|predecessor)(?:id|name)?")
THINGS = re.compile(r"item|movie|film|product|paper|book|song|event|group|tag|page|repo|project|disease|plant")
ROLES = re.compile(  # the nouns that any vertex may be called by, in relation to another
    r"source|target|from|to(?!pic)|src|dst|node|vertex|id|name|label|col|var|field|friend|coauthor|manager|follow"
    r"|neighbo|partner|contact|interactor|participant|entity"
)
VERTEX_COLUMNS = ("id", "vertex", "node", "nodeid", "vertexid", "key", "name", "label")
LETTER_PAIRS = ("uv", "ij", "ab")
MOST_NAMES = 500

# Points for two columns being the ends, by how they are named.
STANDARD = 11.0  # source and target
OPPOSITES = 8.0  # from and to, ego_id and alter_id
AFFIXED = 5.0  # source_airport and target_airport; start and end, which may also be times or places
TWINS = 4.0  # node_1 and node_2
LOOSE = 3.0  # source_gene and target_disease


def plain_name(name: str | None) -> str:
    return re.sub(r"[\W_]+", "", (name or "")[:200].lower())


def words_of(name: str | None) -> list[str]:
    return [word.lower() for word in WORD.findall((name or "")[:200])]


def named_ends(names: Fields) -> tuple[int, int] | None:
    """The columns that are called source and target, or the like."""
    found = {pair: points for pair, points in _opposites(names).items() if points >= AFFIXED}
    return max(found, key=found.__getitem__, default=None)


def paired_names(names: Fields) -> dict[tuple[int, int], float]:
    """Every two columns whose names suggest the ends of an edge, the source first, with the points for that."""
    found, family = _opposites(names), numbered_family(names)
    plain = [plain_name(name) for name in names[:40]]
    for i, j in combinations(range(len(plain)), 2):
        if _are_twins(plain[i], plain[j]) or plain[i] + plain[j] in LETTER_PAIRS:
            found.setdefault((i, j), TWINS * (len(family) < 3 or i not in family))
    key = next((i for i, name in enumerate(plain) if name), 0)
    for i in range(key + 1, len(plain)):
        if not found and SUPERIOR.fullmatch(plain[i]):  # a tree, as a table of its vertices
            found[key, i] = OPPOSITES
    return {pair: points for pair, points in found.items() if points and not is_detail(names[pair[0]])}


def _opposites(names: Fields) -> dict[tuple[int, int], float]:
    exact = [plain_name(name) for name in names[:MOST_NAMES]]
    bare, words = [FILLER.sub("", name) for name in exact], [words_of(name) for name in names[:MOST_NAMES]]
    found, text = dict[tuple[int, int], float](), " ".join(exact)
    for one, other in PAIRS:
        if one not in text or other not in text:
            continue
        points = AFFIXED if one == "start" else STANDARD if (one, other) == PAIRS[0] else OPPOSITES
        if one in exact and other in exact:
            found.setdefault((exact.index(one), exact.index(other)), points)
        if one in bare and other in bare:
            found.setdefault((bare.index(one), bare.index(other)), min(points, OPPOSITES))
        for i, name in enumerate(exact):
            twin = other + name.removeprefix(one) if name.startswith(one) else name.removesuffix(one) + other
            if one in name and twin in exact and len(name) > len(one) + 1 and twin != name:
                found.setdefault((i, exact.index(twin)), AFFIXED)
        firsts, seconds = ([i for i, own in enumerate(words) if word in own] for word in (one, other))
        if len(firsts) == len(seconds) == 1 and firsts != seconds:
            found.setdefault((firsts[0], seconds[0]), LOOSE)
    return found


def twin_ends(names: Fields) -> tuple[int, int] | None:
    """The first two columns whose names differ only as node_1 and node_2, or GeneA and GeneB."""
    plain = [plain_name(name) for name in names[:40]]
    return next(((i, j) for i, j in permutations(range(len(plain)), 2) if _are_twins(plain[i], plain[j])), None)


def _are_twins(one: str, other: str) -> bool:
    if len(one) != len(other) or len(one) < 2 or one.isdigit():
        return one[-1:].isalpha() and other in (one + "1", one + "2")  # as pandas renames a second column
    differences = [(a + b, at) for at, (a, b) in enumerate(zip(one, other, strict=True)) if a != b]
    if len(differences) != 1:
        return False
    signs, at = differences[0]
    return not re.search(r"\d\d", one) if signs in ("12", "01") else signs in LETTER_PAIRS and at in (0, len(one) - 1)


def numbered_family(names: Fields) -> list[int]:
    """The first columns whose names differ only by a number, as friend1, friend2 and friend3."""
    families: dict[str, list[int]] = {}
    for i, name in enumerate(map(plain_name, names[:MOST_NAMES])):
        if (stem := re.sub(r"\d+", "", name)) != name:
            families.setdefault(stem, []).append(i)
    return next((family for family in families.values() if len(family) > 1), [])


def is_noun(name: str | None) -> bool:
    """Whether this reads like the name of a column: person, user_id, Author 2."""
    return bool(NOUNS.fullmatch(plain_name(name)))


def are_two_kinds(one: str, other: str) -> bool:
    """Whether just one of the two columns names things, as in user and movie; or each has the ids of another noun."""
    names = {plain_name(one), plain_name(other)}
    ids = [name for name in names if name.endswith("id") and NOUNS.fullmatch(name) and not ROLES.match(name)]
    return len(ids) == 2 or bool(THINGS.match(plain_name(one))) != bool(THINGS.match(plain_name(other)))


def is_serial(name: str | None) -> bool:
    """Whether a column of this name just numbers the rows."""
    return bool(SERIAL.fullmatch(plain_name(name)))


def is_detail(name: str | None) -> bool:
    """Whether this names something about an edge or its ends, such as a weight, a time or a kind."""
    words = words_of(name)
    return bool(words) and bool(DETAIL.fullmatch(words[-1]) or WEIGHT.fullmatch(words[-1]))


def is_total(name: str | None) -> bool:
    return bool(re.fullmatch(r"(?:grand|sub)?totals?|sum|summe|gesamt", plain_name(name)))


def is_weight(name: str | None) -> bool:
    return any(map(WEIGHT.fullmatch, words_of(name)))


def vertex_column(names: Fields) -> int | None:
    plain = [plain_name(name) for name in names]
    return next((plain.index(name) for name in VERTEX_COLUMNS if name in plain), None)
