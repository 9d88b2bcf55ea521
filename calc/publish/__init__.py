"""Building dossiers into folders: what to build, where, and without losing anything."""
