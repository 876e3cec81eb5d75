"""Figures and the HTML report.

A `Scene` says what one panel shows. `composing` lays scenes out as a `Sheet` of plain marks, and
`saving` hands the sheet to a renderer: `tikz`, `ipe` or `matplotlib_renderer`. `stepper` makes
pages that step through walks.
"""
