"""The public functions. Directions and loops are ignored, parallel edges count once, and no graph is modified."""
