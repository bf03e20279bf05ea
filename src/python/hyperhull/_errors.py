"""The exceptions beside ValueError, MemoryError and TimeoutError."""


class HelperError(RuntimeError):
    """The helper process could not start, has died, or has a fault. The next call starts another if need be."""


class FacetLimitError(RuntimeError):
    """A result has more facets or simplices than `max_facets` allows."""


class QhullError(ValueError, RuntimeError):
    """The classes that stand in for SciPy's raise this where SciPy raises its exception of the same name."""
