"""From a fraction to the text of a number."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from ...exact import decimal_places, magnitude, quick_integer

_MOST_ZEROS = 12  # a number that needs more of them is written with an exponent


@lru_cache(maxsize=1024)
def _to_power_of_ten(denominator: int) -> tuple[int, int] | None:
    """The least factor that makes the denominator a power of ten, and that power."""
    places = decimal_places(denominator)
    return None if places is None else (10**places // denominator, places)


def _digits(numerator: int, denominator: int) -> tuple[str, int] | None:
    """The significant digits of a positive decimal, and the power of ten that they multiply."""
    if (found := _to_power_of_ten(denominator)) is None:
        return None
    factor, places = found
    padded = str(quick_integer(numerator * factor))
    digits = padded.rstrip("0")
    return digits, len(padded) - len(digits) - places


def _in_full(digits: str, power: int) -> str:
    if power >= 0:
        return digits + "0" * power
    return f"{digits[:power] or 0}.{digits[power:].rjust(-power, '0')}"


def _with_exponent(digits: str, power: int) -> str:
    return f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{power + len(digits) - 1}"


def decimal_text(
    numerator: int, denominator: int, width: int | None = None, exponents: bool = True
) -> str | None:
    """The exact decimal; None if it never ends, or if no spelling of it fits the width."""
    if not numerator:
        return "0"
    if (found := _digits(abs(numerator), denominator)) is None:
        return None
    digits, power = found
    sign = "-" if numerator < 0 else ""
    is_far = exponents and max(power, -power - len(digits)) > _MOST_ZEROS
    text = sign + (_with_exponent if is_far else _in_full)(digits, power)
    if width is None or len(text) <= width:
        return text
    spellings = _in_full(digits, power).lstrip("0"), _with_exponent(digits, power), f"{digits}e{power}"
    return next((sign + each for each in spellings if len(sign + each) <= width), None)


class Decimals(dict[tuple[int, int], str]):
    """The text of each number, worked out once; empty for one that the format cannot hold.

    The keys are integer ratios, which are much quicker to look up than fractions.
    """

    def __init__(self, width: int | None = None) -> None:
        self.width = width

    def __missing__(self, ratio: tuple[int, int]) -> str:
        text = self[ratio] = decimal_text(*ratio, self.width) or ""
        return text

    def text(self, value: Fraction) -> str:
        return self[value.as_integer_ratio()]

    def texts(self, values: Iterable[Fraction]) -> Iterator[str]:
        return map(self.__getitem__, map(Fraction.as_integer_ratio, values))

    def holds(self, values: Iterable[Fraction]) -> bool:
        return all(self.texts(values))

    def nearest(self, value: Fraction) -> Fraction:
        """The value to as many significant digits as the width has room for."""
        nearest, digits = value, self.width or 0
        while not self.text(nearest):
            unit = Fraction(10) ** (magnitude(value) - digits + 1)
            nearest, digits = round(value / unit) * unit, digits - 1
        return nearest
