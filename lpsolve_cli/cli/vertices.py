"""`lpsolve vertices MODEL`"""

import click

from .. import solver
from ..analysis.uniqueness import optimal_face
from ..analysis.vertices import DEFAULT_LIMIT, Region, explore
from ..errors import InputError
from ..language import Message
from ..limits import Budget, LimitReached
from ..model import Model, Notice
from ..result import Optimal, Unbounded
from ..views.json_output import error_json, region_json, to_line
from ..views.region import best_vertices, region_blocks
from ..views.voice import Voice
from . import options
from .options import EXPLAIN, FILE, LARGE, TaskCommand, option
from .progress import showing_progress
from .session import STANDARD_INPUT, Exit, Session


@click.command(cls=TaskCommand)
@click.argument("model", type=FILE)
@option(EXPLAIN, "--optimal", is_flag=True, help="List only those of the optimal face.")
@options.as_json
@options.decimals
@options.lang
@options.reading()
@option(
    LARGE,
    "--limit",
    type=click.IntRange(1),
    default=DEFAULT_LIMIT,
    metavar="N",
    help=f"Stop after N vertices and directions ({DEFAULT_LIMIT}).",
)
@options.time_limit
@click.pass_obj
def vertices(
    session: Session,
    /,
    model: str,
    optimal: bool,
    as_json: bool,
    decimals: int | None,
    format: str,
    relax: bool,
    limit: int,
    time_limit: float | None,
) -> int:
    """List the vertices and the extreme directions of the region."""
    if as_json and decimals is not None:
        session.warn("", [Notice(Message("warn.not_in_json", option="--decimals"))])
    program, region = Model([], [], {}), None
    with Budget(seconds=time_limit) as budget:
        try:
            with showing_progress(session, budget.progress, model != STANDARD_INPUT):
                program = session.read(model, format, relax)
                region = _optimal_region(program, limit) if optimal else explore(program, limit)
        except LimitReached as reached:
            region = Region([], [], stopped=reached.reason)
        except InputError as error:
            if as_json:
                session.write_text(to_line(error_json(model, error, session.language)))
            raise
    session.warn(model, program.warnings)
    voice = Voice(session.language, decimals)
    if as_json:
        listed = region or Region([], [])
        document = region_json(
            model, program, listed, _status(region), best_vertices(program, listed), session.language
        )
        session.write_text(to_line(document))
    elif region is None:
        session.out.show([voice.paragraph("region.no_face", "bad")])
    else:
        session.out.show(region_blocks(voice, program, region, optimal, limit))
    return Exit.STOPPED if region and region.stopped else Exit.OPTIMAL


def _optimal_region(model: Model, limit: int) -> Region | None:
    """None if the model is unbounded, and so has no optimal face."""
    answer = solver.decide(model)
    if isinstance(answer, Optimal):
        return explore(optimal_face(model, answer), limit)
    return None if isinstance(answer, Unbounded) else Region([], [])


def _status(region: Region | None) -> str:
    if region is None:
        return "no_optimum"
    return (
        "stopped" if region.stopped else "empty" if region.is_empty else "line" if region.line else "listed"
    )
