"""A reproduction of the paper as one HTML page that needs no network."""

from collections.abc import Iterable, Sequence
from html import escape
from string import Template

import plotly.graph_objects as go

from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.run.options import Options
from fvsviz.studies import agreement
from fvsviz.studies.instances import FIGURE_SIZES, Instance, Point
from fvsviz.studies.reproduction import CURVES_NETWORK
from fvsviz.studies.table import Record
from fvsviz.views import assets
from fvsviz.views.curves import curves
from fvsviz.views.palette import LIGHT, run_style
from fvsviz.views.theory import LEGEND_ON_TOP, minimum_figure

_PAGE = Template("""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>The paper reproduced · fvsviz</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: $text; background: $background; margin: 2rem auto; }
body { max-width: 72rem; padding: 0 1rem; }
li { margin: 0.4rem 0; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35rem 0.5rem; border-bottom: 1px solid $grid; text-align: right; white-space: nowrap; }
th:first-child, td:first-child { text-align: left; }
small { display: block; color: $muted; font-size: 0.8rem; line-height: 1.3; }
.table { overflow-x: auto; }
.figures { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; }
@media (min-width: 56rem) { #ensemble { grid-template-columns: repeat(2, minmax(0, 1fr)); } }
</style>
<script>$plotly</script>
<h1>The paper reproduced</h1>
<p>T. Li, P. Zhang and H.-J. Zhou, “Minimum Long-Loop Feedback Vertex Set and Network Dismantling”,
run again by fvsviz $version. The figures are in table.csv, runs.csv and ensemble.csv beside this page.</p>
$body
</html>
""")


def report(record: Record) -> str:
    """`record` is that of a `Reproduction`."""
    parts = ["<h2>Agreement and disagreement</h2>", _list(agreement.statements(record))]
    if record["missing"] or record["errors"]:
        parts += ["<h2>What could not be had or run</h2>", _list([*record["missing"].values(), *record["errors"]])]
    if record["networks"]:
        parts += ["<h2>Vertices removed at the 1% cap</h2>", f"<p>{agreement.legend(record)}</p>", _table(record)]
    size = record["ensemble_size"]
    instances = f", and one generated network of about {size:,} vertices for each point" if size else ""
    panels = [minimum_figure(clique_size, _points(record)) for clique_size in FIGURE_SIZES]
    parts += [
        "<h2>Random clique networks</h2>",
        f"<p>The paper's second figure: the theory for triangles and for tetrahedra{instances}.</p>",
        _figures("ensemble", panels),
        f"<h2>The 2-core of {CURVES_NETWORK}</h2>",
    ]
    if record["core_curves"]:
        parts += ["<p>The paper's third figure, for seed 0.</p>", _figures("cores", [_core_figure(record)])]
    else:
        parts.append(f"<p>The paper's third figure needs {CURVES_NETWORK}, which is not in this run.</p>")
    if record["networks"]:
        entries = [CATALOGUE[network["name"]] for network in record["networks"]]
        parts += ["<h2>The networks</h2>", _list(f"{each.name}: {each.title}. {each.credit}." for each in entries)]
    library = assets.plotly_js().data.decode()
    return _PAGE.substitute(LIGHT._asdict(), plotly=library, version=escape(record["fvsviz"]), body="\n".join(parts))


def _list(items: Iterable[str]) -> str:
    return "<ul>" + "".join(f"<li>{escape(item)}</li>" for item in items) + "</ul>"


def _table(record: Record) -> str:
    def cell(lines: Sequence[str]) -> str:
        return f"<td><b>{escape(lines[0])}</b>{''.join(f'<small>{escape(line)}</small>' for line in lines[1:])}</td>"

    header, rows = agreement.table(record)
    titles = "".join(f"<th>{escape(title)}</th>" for title in header)
    body = "\n".join(f"<tr>{''.join(map(cell, cells))}</tr>" for cells in rows)
    return f'<div class="table"><table><thead><tr>{titles}</tr></thead><tbody>\n{body}\n</tbody></table></div>'


def _points(record: Record) -> list[Point]:
    return [
        Point(
            Instance(each["vertices"], each["clique_size"], each["cliques_per_vertex"], 0),
            each["algorithm"],
            each["rho"],
        )
        for each in record["ensemble"]
    ]


def _core_figure(record: Record) -> go.Figure:
    lines = []
    for run in record["core_curves"]:
        options = Options(algorithm=run["algorithm"], cover=run["cover"])
        colour, dash = run_style(options)
        style = {"color": colour, "dash": dash, "width": 2.5}
        lines.append(go.Scatter(x=run["steps"], y=run["sizes"], name=options.title, mode="lines", line=style))
    return curves([]).add_traces(lines)


def _figures(name: str, figures: Sequence[go.Figure]) -> str:
    axis = {"gridcolor": LIGHT.grid, "zeroline": False, "showline": True, "linecolor": LIGHT.muted}
    style = {
        "font": {"color": LIGHT.text, "size": 14, "family": "system-ui, sans-serif"},
        "margin": {"l": 70, "r": 10, "t": 40, "b": 60},
        "legend": LEGEND_ON_TOP,
        "xaxis": axis,
        "yaxis": axis,
        "height": 440,
    }
    config = {"displaylogo": False, "showSendToCloud": False, "responsive": True}
    divisions = (
        figure.update_layout(style).to_html(
            config=config, include_plotlyjs=False, full_html=False, div_id=f"{name}-{i}"
        )
        for i, figure in enumerate(figures)
    )
    return f'<div class="figures" id="{name}">{"".join(divisions)}</div>'
