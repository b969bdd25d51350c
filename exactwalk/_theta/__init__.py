"""Certified bounds on the theta numbers of Lovász, Schrijver and Szegedy (docs/theta.md)."""
