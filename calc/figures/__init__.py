"""Figures drawn from the numbers, as SVG. Ink is `currentColor`, so it follows the page's theme."""
