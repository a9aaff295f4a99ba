"""What `fvsviz app FILE` hands to the app that it starts in the same process. No visitor can name a path."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fvsviz.files.reading.report import ImportReport
    from fvsviz.files.saved.analysis import Analysis
    from fvsviz.graph.network import Network

first: "Analysis | tuple[Network, ImportReport] | None" = None  # what every visitor starts on, instead of a sample
