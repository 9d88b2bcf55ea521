"""The product's version, printed in every dossier."""

__version__ = "1.0.0"
