"""One algorithm a file. Import them from `ipmlib` itself."""

__all__: list[str] = []
