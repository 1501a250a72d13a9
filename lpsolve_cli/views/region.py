"""The vertices and the directions of a region, for people."""

from collections.abc import Iterator

from ..analysis.vertices import Region
from ..model import Model, evaluate
from .document import Block, Cell, Table
from .voice import Voice, name, words


def best_vertices(model: Model, region: Region) -> list[int]:
    """The positions of the optimal vertices. There are none if a direction improves, or the list is cut."""
    if region.stopped or any(model.sense * evaluate(model.objective, d) < 0 for d in region.directions):
        return []
    values = [model.sense * model.objective_at(vertex) for vertex in region.vertices]
    best = min(values, default=None)
    return [position for position, value in enumerate(values) if value == best]


def region_blocks(voice: Voice, model: Model, region: Region, is_face: bool, limit: int) -> Iterator[Block]:
    if region.line is not None:
        names = [name(each) for each in region.line]
        yield voice.paragraph(
            "region.line", "notice", names=names, direction=voice.vector(region.line.values())
        )
        return
    if region.is_empty:
        yield voice.paragraph("region.empty", "bad")
        return
    counts = {"vertices": len(region.vertices), "directions": len(region.directions)}
    yield voice.paragraph(
        "region.found" if region.stopped else "region.face" if is_face else "region.whole", **counts
    )
    header = [Cell(), *(Cell(name(variable.name)) for variable in model.variables)]
    bars, last = [1, len(header)], len(header) + 1
    if region.vertices:
        best = set(best_vertices(model, region))
        rows = [[*header, *voice.header("objective", "")]]
        for position, vertex in enumerate(region.vertices):
            numbers = map(voice.cell, [*vertex.values(), model.objective_at(vertex)])
            mark = voice.say("region.best") if position in best else ()
            rows.append([Cell(words(f"v{position + 1}")), *numbers, Cell(mark)])
        yield Table(rows, left_aligned=(0, last), bars=bars)
    if region.directions:
        rows = [[*header, *voice.header("change", "")]]
        for position, direction in enumerate(region.directions):
            change = evaluate(model.objective, direction)
            mark = voice.say("region.improves") if model.sense * change < 0 else ()
            rows.append(
                [Cell(words(f"d{position + 1}")), *map(voice.cell, [*direction.values(), change]), Cell(mark)]
            )
        yield Table(rows, left_aligned=(0, last), bars=bars)
    if region.stopped:
        yield voice.paragraph(f"region.stopped_{region.stopped}", "notice", limit=limit)
    elif not best_vertices(model, region):
        yield voice.paragraph("region.no_best", "notice")
