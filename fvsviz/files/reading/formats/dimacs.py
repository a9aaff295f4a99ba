"""DIMACS and PACE: a problem line `p KIND VERTICES EDGES`, then the edges, with or without a letter in front."""

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.source import Source, decimal, fault, whole

NOT_GRAPHS = ("cnf", "wcnf", "sat", "hs", "htd")
MINIMUM_COST = ("low", "capacity", "cost")  # the three numbers of an arc in a flow problem


def read_dimacs(source: Source) -> Draft:
    draft, report = Draft(source), source.report
    lines = source.lines(("c", "C", "#", "%"))
    number, line = next(lines, (1, ""))
    words = line.lower().split()
    if len(words) < 4 or words[0] != "p":
        raise fault(number, "should be the problem line, such as: p edge 34 78")
    if words[1] in NOT_GRAPHS:
        raise InputError(f"This DIMACS file holds a {words[1]} problem, not a graph. Load a graph file.")
    two_sided = words[1] == "ocr" and len(words) > 4
    n = whole(words[2], number) + (whole(words[3], number) if two_sided else 0)
    m = whole(words[3 + two_sided], number)
    source.limits.check_edges(m)
    draft.count_from_one(n)
    for number, line in lines:
        words = line.split()
        letter = words.pop(0).lower() if words[0].isalpha() else ""
        if letter in ("", "e", "a") and len(words) >= 2:
            values = zip(MINIMUM_COST if len(words) == 5 else ["weight"], map(decimal, words[2:]), strict=False)
            draft.edge(draft.counted(words[0], number), draft.counted(words[1], number), values if words[2:] else ())
            report.directed |= letter == "a"
        elif letter == "v" and len(words) >= 3:
            draft.place(draft.counted(words[0], number), words[1], words[2])
        elif letter in ("n", "v") and len(words) >= 2:
            draft.describe(draft.counted(words[0], number), [("value", typed(words[1]))])
        elif letter == "p":
            raise fault(number, "starts a second problem", "Keep one graph in a file.")
        else:
            report.flag(number, "neither an edge nor a vertex", skipped=True)
    draft.expect_edges(m, 2 * m, m // 2)  # files differ on whether both directions are listed, and counted
    return draft
