"""Draws the results of ostrovsky. Its interface is the ostrovsky-plot command."""
