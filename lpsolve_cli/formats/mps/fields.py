"""Cutting a line of fixed MPS into its fields."""

_FIELDS = (slice(1, 3), slice(4, 12), slice(14, 22), slice(24, 36), slice(39, 47), slice(49, 61))
_GAPS = (slice(0, 1), slice(3, 4), slice(12, 14), slice(22, 24), slice(36, 39), slice(47, 49), slice(61, 72))


def fixed_fields(line: str) -> list[str] | None:
    """All six, some of them empty. None if there is text between them."""
    for field in _FIELDS[2], _FIELDS[4]:
        if line[field].startswith("$"):  # a comment
            line = line[: field.start]
    if "\t" in line or any(line[gap].strip() for gap in _GAPS):
        return None
    return [line[field].strip() for field in _FIELDS]
