"""Where a formula or a figure comes from."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Source:
    """`label` stands beside an equation, `citation` in the literature."""

    label: str
    citation: str


MECHANICS = Source(
    "Mechanics",
    "Elementary statics, kinematics, geometry and strength of materials. "
    "These steps hold no empirical figure and can be derived by hand.",
)
