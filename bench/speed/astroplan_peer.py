"""Prints the milliseconds that astroplan takes for the Sun and Moon constraints of a plan file."""

import json
import statistics
import sys
import time
import warnings

import astropy.units as u
import numpy as np
from astroplan import MoonSeparationConstraint, Observer, SunSeparationConstraint
from astropy.coordinates import EarthLocation, SkyCoord
from astropy.time import Time
from astropy.utils import data, iers

iers.conf.auto_download = False
data.conf.allow_internet = False
warnings.simplefilter("ignore")

with open(sys.argv[1], encoding="utf-8") as file:
    plan = json.load(file)
visits = [visit for proposal in plan["proposals"] for visit in proposal["visits"]]
first, last = (Time(plan["horizon"][end]) for end in ("firstDay", "lastDay"))
constraints = [SunSeparationConstraint(min=50.3 * u.deg), MoonSeparationConstraint(min=9 * u.deg)]


def measure():
    """Everything is made anew, because astroplan and astropy keep caches on these objects."""
    targets = SkyCoord(*([visit["target"][axis] for visit in visits] for axis in ("ra", "dec")), unit="deg")
    days = first + np.arange(round((last - first).jd) + 1) * u.day
    observer = Observer(location=EarthLocation.from_geocentric(0, 0, 1, unit=u.m))
    start = time.perf_counter()
    for constraint in constraints:
        allowed = constraint(observer, targets, days, grid_times_targets=True)
        assert allowed.shape == (len(visits), len(days))
    return (time.perf_counter() - start) * 1000


measure()  # The first call loads tables, which is start-up.
print(statistics.median(measure() for _ in range(3)))
