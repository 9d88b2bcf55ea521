"""Finding a machine's chapters, and running them headless or through papermill."""
