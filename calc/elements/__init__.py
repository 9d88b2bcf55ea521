"""Machine elements, one to a module.

A module declares its formulas once, the inputs that it reads (`INPUTS`, or `inputs(name)` where a
machine can have several of the element), and functions that write its steps onto a sheet.
"""
