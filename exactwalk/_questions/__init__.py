"""From questions about graphs to results and certificates."""
