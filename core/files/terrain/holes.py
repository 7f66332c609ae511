"""Naming and filling the places where a terrain file has no height."""

import numpy as np
from scipy import ndimage

from core.evaluation.wording import amount, counted
from core.geometry.arrays import Floats
from core.model import InputError

LARGEST_SHARE_FILLED = 0.25
MOST_HOLES_NAMED = 5


class HolesError(InputError):
    """The file can be read once a height is given for its holes."""


def fill_holes(heights: Floats, cell_m: float, given_m: float | None) -> list[str]:
    """In place. A hole rises to the top of its rim: ground that is too high is the lesser danger."""
    missing = np.isnan(heights)
    if not missing.any():
        return []
    labels, count = ndimage.label(missing, np.ones((3, 3)))
    numbers = np.arange(1, count + 1)
    largest = numbers[np.argsort(-np.bincount(labels.ravel())[1:], kind="stable")[:MOST_HOLES_NAMED]]
    middles = np.array(ndimage.center_of_mass(missing, labels, largest)) * cell_m
    places = "; ".join(f"{east:,.0f} m east, {north:,.0f} m north" for north, east in middles)
    more = f"; and {count - len(largest):,} more" if count > len(largest) else ""
    found = (
        f"The terrain has {counted(count, 'hole')} with no data, over {max(missing.mean(), 0.001):.1%} of "
        f"the scene: around {places}{more}."
    )
    if given_m is not None:
        heights[missing] = given_m
        return [f"{found} The ground there was set to {amount(given_m)} m above sea level."]
    if missing.mean() > LARGEST_SHARE_FILLED:
        raise HolesError(
            f"{found} That is too much to guess. Give a height for the holes, such as 0 for the sea."
        )
    beside = ndimage.maximum_filter(np.where(missing, -np.inf, heights), size=3)
    heights[missing] = np.asarray(ndimage.maximum(beside, labels, numbers))[labels[missing] - 1]
    return [f"{found} Each was filled to the highest ground around it. The real ground may be higher."]
