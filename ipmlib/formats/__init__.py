"""Text and model files in; text, typeset mathematics and tables out."""

__all__: list[str] = []
