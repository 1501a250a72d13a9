"""Exact solutions from a factorisation modulo a prime p: Dixon's p-adic lifting.

Solving Ax = b modulo p gives the first base-p digit of x. Then (b - Ax) / p is an integer vector,
and solving for it gives the next digit. With enough digits, x modulo p^k fixes the fractions.
"""

from collections.abc import Sequence
from operator import mul
from random import Random

from gmpy2 import divexact, gcd, mpz

from ..limits import check_time
from .modular import SparseRow, Triangles

_MARGIN = 48  # a wrong fraction looks right by chance about once in 2^48, and is then caught by the check


class Lifter:
    """Solves one square system, given by its rows and by its factors modulo the prime."""

    def __init__(self, rows: Sequence[dict[int, int]], triangles: Triangles, prime: int) -> None:
        self.rows = [SparseRow(row) for row in rows]
        self.triangles = triangles
        self.prime = prime
        random = Random(0)
        self.weights = [random.getrandbits(24) for _ in rows]

    def _times(self, x: list[int]) -> list[int]:
        return [sum(map(mul, row.values, row.gather(x))) for row in self.rows]

    def solve(self, rhs: list[int], guess: int = 1) -> tuple[list[int], int]:
        """Numerators and their common denominator.

        The denominator divides the determinant, so that of an earlier solution is a good `guess`:
        with it known, only the numerators must be found, which takes half the digits.

        Only a random sum of the unknowns, the probe, is watched for having become a fraction.
        """
        prime = self.prime
        residual, digits = rhs, []
        probe, modulus, next_try = 0, mpz(1), 1
        while True:
            check_time()
            digit = self.triangles.solve(residual, prime)
            residual = [
                divexact(value - product, prime) for value, product in zip(residual, self._times(digit))
            ]
            digits.append(digit)
            probe += modulus * sum(map(mul, self.weights, digit))
            modulus *= prime
            if len(digits) < next_try:
                continue
            next_try = len(digits) * 9 // 8 + 1
            for known in {1, guess}:
                if fraction := reconstruct(probe * known % modulus, modulus):
                    numerators, denominator = self._assemble(digits, fraction[0], fraction[1] * known)
                    if self._times(numerators) == [value * denominator for value in rhs]:
                        return numerators, denominator

    def _assemble(self, digits: list[list[int]], size: int, denominator: int) -> tuple[list[int], int]:
        """Each unknown times the denominator is an integer about as long as `size`, the probe's numerator."""
        count = (size.bit_length() + 4 * _MARGIN) // (self.prime.bit_length() - 1) + 1
        if len(digits) > 2 * count or len(digits) < 3:
            count = len(digits)
        modulus = self.prime ** len(digits[:count])
        half, limit = modulus >> 1, modulus.bit_length() - _MARGIN
        residues = _join(digits[:count], self.prime)
        numerators: list[int] = []
        for residue in residues:
            check_time()
            value = (residue * denominator + half) % modulus - half
            # The probe's denominator can lack a small factor that cancelled in the sum.
            if value.bit_length() > limit and (fraction := reconstruct(value % modulus, modulus)):
                value, factor = fraction
                numerators = [earlier * factor for earlier in numerators]
                denominator *= factor
            numerators.append(value)
        return numerators, denominator


def _join(digits: list[list[int]], base: int) -> list[int]:
    """Vectors of digits to one vector of numbers, in pairs, so that the long products are few."""
    while len(digits) > 1:
        check_time()
        pairs = zip(digits[::2], digits[1::2])
        joined = [[low + base * high for low, high in zip(lows, highs)] for lows, highs in pairs]
        digits, base = joined + digits[2 * len(joined) :], base * base
    return digits[0]


def reconstruct(residue: int, modulus: int) -> tuple[int, int] | None:
    """The fraction n/d that equals the residue and is much shorter than the modulus, if there is one.

    Euclid's algorithm on (modulus, residue) passes through it just before a very large quotient.
    """
    previous, remainder = modulus, residue
    earlier, denominator = mpz(0), mpz(1)
    while remainder:
        quotient, rest = divmod(previous, remainder)
        if quotient.bit_length() > _MARGIN:
            break
        previous, remainder = remainder, rest
        earlier, denominator = denominator, earlier - quotient * denominator
    if gcd(remainder, denominator) != 1:
        return None
    return (remainder, denominator) if denominator > 0 else (-remainder, -denominator)
