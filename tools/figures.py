"""Draw two scenes of each lesson, and the animations, into figures/: `python tools/figures.py`."""

from pathlib import Path

from ipmlib import lessons
from ipmlib.lessons import affine_scaling

FIGURES = Path(__file__).parent.parent / "figures"

if __name__ == "__main__":
    FIGURES.mkdir(exist_ok=True)
    for topic in lessons.TOPICS:
        for make in lessons.scenes(topic)[:2]:
            name = f"{topic[:2]}-{make.__name__.replace('_', '-')}.png"
            print(make().save(FIGURES / name, overwrite=True).name)
    affine_scaling.ellipsoids().save(FIGURES / "ellipsoids.gif", overwrite=True, beta=0.8)
    lessons.scenes("00")[0]().save(FIGURES / "race.gif", overwrite=True)
