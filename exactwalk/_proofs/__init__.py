"""Typed proofs, and the one writer and one reader of certificates (docs/certificate-format.md)."""
