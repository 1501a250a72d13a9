"""Pictures of the simplex walk.

    recording -> scene (exact) -> plane, space or progress -> shapes -> painting (matplotlib) or svg

Everything is worked out in exact numbers, and becomes a float only as a share of the picture's frame.
"""
