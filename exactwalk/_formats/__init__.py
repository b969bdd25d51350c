"""Reading and writing graphs. No reader imports networkx, so a small file costs little more than start-up."""

from exactwalk._formats.load import Loaded, read_graphs, read_one
from exactwalk._formats.messages import printable
from exactwalk._formats.objects import as_graph, to_networkx
from exactwalk._formats.save import write_graph

__all__ = ["Loaded", "as_graph", "printable", "read_graphs", "read_one", "to_networkx", "write_graph"]
