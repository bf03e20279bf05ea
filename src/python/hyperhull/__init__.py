"""Exact vertices of a convex hull in any dimension, and queries against that hull.

The work is done by a helper process, which the first call starts.
"""

from ._analyses import efficiency, interpolate, phases
from ._convex_hull import ConvexHull, HalfspaceIntersection
from ._delaunay import Delaunay
from ._errors import FacetLimitError, HelperError, QhullError
from ._hull import Hull
from ._live_hull import LiveHull
from ._points import certify, distance, layers, leave_one_out, overlap, verify, vertices, volume
from ._results import Blends, Efficiency, Overlap, PhaseDiagram, Projection, Separation, Verification

__all__ = [
    "Blends",
    "ConvexHull",
    "Delaunay",
    "Efficiency",
    "FacetLimitError",
    "HalfspaceIntersection",
    "HelperError",
    "Hull",
    "LiveHull",
    "Overlap",
    "PhaseDiagram",
    "Projection",
    "QhullError",
    "Separation",
    "Verification",
    "certify",
    "distance",
    "efficiency",
    "interpolate",
    "layers",
    "leave_one_out",
    "overlap",
    "phases",
    "verify",
    "vertices",
    "volume",
]
__version__ = "1.0.0"
