from fractions import Fraction
from random import Random

import pytest
from gmpy2 import is_prime, mpz

from lpsolve_cli.limits import Budget, LimitReached
from lpsolve_cli.revised.modular import prime_for
from lpsolve_cli.revised.reconstruction import MARGIN, reconstruct

PRIME = prime_for(0)


def test_each_attempt_has_a_prime_of_its_own():
    primes = {prime_for(attempt) for attempt in range(3)} | {prime_for(0, row_length=1000)}
    assert len(primes) == 4
    assert all(is_prime(prime) for prime in primes)


@pytest.mark.parametrize("digits", [1, 2, 7])
def test_a_fraction_that_fits_is_found_however_its_length_is_shared(digits):
    rng, modulus = Random(digits), PRIME**digits
    room = modulus.bit_length() - MARGIN - 4
    for _ in range(100):
        above = rng.randint(0, room - 1)
        below = rng.choice([1, room - above, rng.randint(1, room - above)])
        value = Fraction(rng.choice([-1, 1]) * rng.getrandbits(above), rng.getrandbits(below) or 1)
        residue = value.numerator * pow(mpz(value.denominator), -1, modulus) % modulus
        assert reconstruct(residue, modulus) == value.as_integer_ratio()


def test_a_shorter_fraction_that_nearly_fits_is_passed_over():
    modulus, denominator = PRIME**6, 2 * PRIME**2 - 1
    assert reconstruct(pow(denominator, -1, modulus) * (PRIME + 3) % modulus, modulus) == (
        PRIME + 3,
        denominator,
    )


def test_a_random_residue_stands_for_no_fraction():
    rng, modulus = Random(0), PRIME**3
    assert [reconstruct(mpz(rng.randrange(modulus)), modulus) for _ in range(20)] == [None] * 20


def test_the_time_limit_is_heeded():
    with Budget(seconds=0), pytest.raises(LimitReached):
        reconstruct(PRIME // 3, PRIME)
