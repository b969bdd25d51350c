"""Files with no signature: rows of cells that may be edges, a matrix, lists of neighbours and more.

`cells` splits the text into rows. Each layout then offers its readings of them, and `choice` decides.
"""

from exactwalk._formats.tables.choice import read

__all__ = ["read"]
