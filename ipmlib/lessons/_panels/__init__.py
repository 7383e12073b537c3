"""Panels that were made for a lesson or two. The general ones are in `views`."""
