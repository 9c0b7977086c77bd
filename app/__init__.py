"""Pivô. Every module here is internal: the public interface is in docs/developer/api.md."""
