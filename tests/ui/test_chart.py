import subprocess
import sys

SCRIPT = """
import sys, threading, time
import plotly.graph_objects as go
import fvsviz.ui.widgets.component

go.Scatter(x=[1], y=[1])
threading.Thread(target=__import__, args=["pandas"]).start()
while "pandas" not in sys.modules:
    time.sleep(0)
import fvsviz.ui.widgets.chart
go.Scatter(x=[1], y=[1])
"""


def test_a_figure_is_built_while_the_warm_up_imports_pandas():
    assert subprocess.run([sys.executable, "-c", SCRIPT]).returncode == 0
