"""Draws the results of ostrovsky. Its interfaces are ostrovsky-plot and ostrovsky.plot."""
