"""The tools of a colour map: legend range, section, parts, probes and plot."""
