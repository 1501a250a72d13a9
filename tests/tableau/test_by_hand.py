import pytest

from lpsolve_cli import OptionError, parse, read, solve

from ..support import SAMPLES, lpsolve


def pivots_made(*arguments, stdin=None):
    steps = lpsolve(*arguments, "--json", "--trace", stdin=stdin).json["steps"]
    return [f"{step['entering']}:{step['leaving']}" for step in steps if step["kind"] == "pivot"]


@pytest.mark.parametrize(
    ("sample", "method", "pivots", "reason"),
    [
        ("production", None, "desks", "no variable desks"),
        ("production", None, "s1", "already in the basis"),
        ("production", None, "tables:chairs", "not in the basis"),
        ("production", None, "tables:s2", "s1 would become -60. Allowed here: tables:s3, chairs:s2."),
        ("production", None, "chairs:s3", "a pivot cannot be 0"),
        ("production", None, "tables,s3", "is 30, so it would not improve"),
        ("production", None, "tables,chairs,s3:chairs", "sets no limit"),
        ("production", None, "chairs,tables,s1", "already reached its verdict"),
        ("production", None, "tables,", "cannot read"),
        ("diet", None, "beans,y1", "never enters again"),
        ("diet", "dual", "oats:s3", "only a negative variable"),
        ("diet", "dual", "oats:s1", "oats has ratio 3 but beans has 4/3"),
        ("diet", "dual", "beans,s1:beans", "only a negative variable"),
    ],
)
def test_a_wrong_pivot_is_refused_with_its_reason(sample, method, pivots, reason):
    with pytest.raises(OptionError) as refusal:
        solve(read(SAMPLES / f"{sample}.lp"), method=method, pivots=pivots)
    assert reason in str(refusal.value)


def test_the_rule_goes_on_after_the_listed_pivots():
    assert pivots_made(SAMPLES / "production.lp", "--pivots", "chairs") == ["chairs:s2", "tables:s1"]


def test_either_of_two_tied_rows_may_leave():
    model = "max x\na: x + y <= 2\nb: x - y <= 2"
    assert pivots_made("-", "--pivots", "x:s2", stdin=model)[0] == "x:s2"


def test_a_plain_name_stands_for_its_shifted_or_split_column():
    model = "max x - w\na: 2x + 2w <= 4\nb: -2w <= 6\nx >= -1\nw free"
    assert pivots_made("-", "--pivots", "w,x", stdin=model) == ["w-:s2", "x':s1"]


def test_an_eliminated_variable_cannot_enter():
    with pytest.raises(OptionError, match="w was eliminated"):
        solve(parse("max x\nx + w = 1\nx <= 4\nw free"), free="eliminate", pivots=["w"])
