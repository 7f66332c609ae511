"""Studies that run many searches: trade-offs, and the algorithms side by side."""

from cbelog_gui.panels.studies.algorithms import AlgorithmsPanel
from cbelog_gui.panels.studies.tradeoffs import TradeoffsPanel

__all__ = ["AlgorithmsPanel", "TradeoffsPanel"]
