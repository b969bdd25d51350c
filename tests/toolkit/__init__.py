"""Tests of opening certificates, of a p of one's own, of bundles and of the examples."""
