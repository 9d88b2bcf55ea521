"""A result as pages, and the pages as a site, a PDF and a Word file."""
