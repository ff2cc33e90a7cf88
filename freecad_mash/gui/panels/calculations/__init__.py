"""The method library in the task view: its browser, and one panel for every method."""
