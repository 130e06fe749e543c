"""What our property tests need beyond `kapacita.testing.strategies`."""

from hypothesis import strategies as st
from kapacita import CloseMonth, SettleYear
from kapacita.testing.strategies import commands, readings, scenes
from stories import ARJ, EBC, KMF, METSA, RAVEN


def but(command, **changes):
    """The same command, with other values in these fields."""
    return command.model_validate(command.model_dump(exclude_unset=True) | changes)


@st.composite
def years_of_work(draw):
    """Unlike a lawful history, it is in any order, and has refusals."""
    scene = draw(scenes([RAVEN, ARJ, ARJ, EBC, METSA, KMF]))
    work = draw(st.lists(commands(scene), min_size=5, max_size=25))
    for month in scene.months:
        work += [draw(readings(scene, month)), CloseMonth(month=month)]
    return scene, draw(st.permutations([*work, SettleYear(year=scene.year)]))
