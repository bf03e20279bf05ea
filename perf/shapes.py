"""Seeded clouds with the shapes of ordinary data, on which a search can be far slower than on one round blob."""
import numpy as np


def unit(x):
    return x / np.linalg.norm(x, axis=1, keepdims=True)


def census(random):
    """Four measurements, then five categories as one-hot columns."""
    n = 50_000
    measured = [random.integers(17, 90, n), random.lognormal(10, 0.8, n).round(), random.integers(1, 17, n), random.normal(40, 12, n).round()]
    return np.column_stack(measured + [np.eye(k)[random.choice(k, n, p=random.dirichlet(np.ones(k)))] for k in (7, 5, 14, 2, 6)])


def reblended(random):
    """Each row blends an earlier row with one of four sources, so many lie just under a face."""
    x = random.random((6_000, 6))
    for i in range(4, len(x)):
        share = random.random()
        x[i] = share * x[random.integers(i)] + (1 - share) * x[random.integers(4)]
    return x


def clusters(random):
    which = random.integers(20, size=200_000)
    return 10 * random.normal(size=(20, 16))[which] + random.normal(size=(len(which), 16)) * random.lognormal(0, 0.5, (20, 1))[which]


def student(random, n, m):
    """Student's distribution with three degrees of freedom, a common model of returns."""
    return random.normal(size=(n, m)) / np.sqrt(random.chisquare(3, (n, 1)) / 3)


def varied_norms(random, n, m, spread=0.6):
    return random.normal(size=(n, m)) * random.lognormal(0, spread, (n, 1))


def seasons(random):
    time = np.arange(300_000)[:, None]
    return np.sin(time * random.uniform(0.001, 0.05, 8)) + random.normal(0, 0.05, (len(time), 8)) + time * 1e-6


def outliers(random):
    x = random.normal(size=(500_000, 7))
    x[:5] *= 1e6
    return x


def sorted_rows(random):
    x = random.normal(size=(1_000_000, 6))
    return x[x[:, 0].argsort()]


SHAPES = {
    "census": census,
    "shares": lambda r: r.dirichlet(np.full(8, 2.0), 200_000),
    "sparse-shares": lambda r: r.dirichlet(np.full(12, 0.1), 30_000),
    "reblended": reblended,
    "clusters": clusters,
    "walk": lambda r: r.normal(size=(500_000, 8)).cumsum(axis=0),
    "incomes": lambda r: r.lognormal(0, 2, (200_000, 10)),
    "gauss-16d": lambda r: r.normal(size=(300_000, 16)),
    "varied-norms": lambda r: varied_norms(r, 30_000, 100).astype(np.float32),
    "varied-norms-24d": lambda r: varied_norms(r, 30_000, 24),
    "student-32d": lambda r: student(r, 30_000, 32),
    "student-48d": lambda r: student(r, 15_000, 48),
    "skewed-norms-40d": lambda r: varied_norms(r, 20_000, 40, 1),
    "skewed-norms-64d": lambda r: varied_norms(r, 15_000, 64, 1),
    "unit-embeddings": lambda r: unit(r.normal(size=(100_000, 128)) / np.sqrt(np.arange(1, 129)) + 0.1).astype(np.float32),
    "wide": lambda r: r.normal(size=(500, 20_000)),
    "rounded-flat": lambda r: (r.normal(size=(20_000, 4)) @ r.normal(size=(4, 20))).astype(np.float32),
    "sorted": sorted_rows,
    "seasons": seasons,
    "counts": lambda r: r.poisson(3, (500_000, 8)).astype(float),
    "zero-one": lambda r: (r.random((100_000, 40)) < 0.2).astype(float),
    "outliers": outliers,
    "repeats": lambda r: r.normal(size=(3_000, 10))[r.integers(3_000, size=3_000_000)],
    "softmax": lambda r: (lambda e: e / e.sum(1, keepdims=True))(np.exp(r.normal(0, 10, (30_000, 10)))),
    "jittered-bits": lambda r: r.integers(2, size=(30_000, 6)) + r.normal(0, 1e-6, (30_000, 6)),
    "prices": lambda r: np.exp(r.normal(0, 0.06, (30_000, 8)).cumsum(axis=0)),
    "tight-clusters-4d": lambda r: r.normal(size=(20, 4))[r.integers(20, size=100_000)] + r.normal(0, 1e-7, (100_000, 4)),
    "lifted-4d": lambda r: (lambda x: np.column_stack([x, (x * x).sum(1)]))(r.random((100_000, 3))),
}
DESCRIPTIONS = {  # of the shapes that are timed unless others are named
    "census": "measurements and one-hot columns",
    "shares": "rows that sum to 1",
    "sparse-shares": "shares of which most are tiny",
    "clusters": "twenty separate blobs",
    "walk": "a random walk",
    "incomes": "lognormal columns",
    "gauss-16d": "one Gaussian blob",
    "varied-norms": "Gaussian rows of many lengths",
    "unit-embeddings": "rows of length 1",
    "wide": "few rows of many columns",
    "rounded-flat": "rank 4, rounded to float32",
    "counts": "Poisson counts",
    "zero-one": "rows of 0 and 1",
    "outliers": "five rows a million times as far out",
    "repeats": "3,000 distinct rows",
    "softmax": "a classifier's outputs",
    "prices": "a walk of logarithms",
    "lifted-4d": "points on a paraboloid",
}


def save(name, path):
    np.save(path, SHAPES[name](np.random.default_rng(list(name.encode()))))


def smooth(random, n, m):
    """Columns that follow each other closely, as neighbouring pixels and bands do."""
    return (random.normal(size=(n, m)).cumsum(axis=1) + random.normal(0, 0.5, (n, m))) * random.lognormal(0, 0.2, (n, 1))


def mixtures(random, n, m, sources):
    corners = random.random((sources, m))
    weights = random.dirichlet(np.ones(6), n)
    return np.vstack([corners, np.einsum("ik,ikj->ij", weights, corners[random.integers(sources, size=(n, 6))])])


FOR_ROUTES = {
    "small-3d": lambda r: r.normal(size=(700, 3)),
    "ball-3d": lambda r: unit(r.normal(size=(600_000, 3))) * r.random((600_000, 1)) ** (1 / 3),
    "gauss-5d": lambda r: r.normal(size=(350_000, 5)),
    "plane-in-5d": lambda r: r.random((400_000, 2)) @ r.normal(size=(2, 5)),
    "plane-in-4d:exact": lambda r: r.random((20_000, 2)) @ r.normal(size=(2, 4)),
    "sphere-3d:0.01": lambda r: unit(r.normal(size=(60_000, 3))),
    "rounded-rank-7:1e-6": lambda r: (r.normal(size=(40_000, 7)) @ r.normal(size=(7, 24))).astype(np.float32),
    "rounded-rank-6": lambda r: (r.normal(size=(30_000, 6)) @ r.normal(size=(6, 9))).astype(np.float32),
    "gauss-9d:0.005": lambda r: r.normal(size=(60_000, 9)),
    "gauss-2d:layers": lambda r: r.normal(size=(150_000, 2)),
    "gauss-3d:layers": lambda r: r.normal(size=(600_000, 3)),
    "mixtures-60d": lambda r: mixtures(r, 12_000, 60, 100),
    "smooth-30d": lambda r: smooth(r, 9_000, 30),
    "smooth-14d": lambda r: smooth(r, 25_000, 14),
    "gauss-600d": lambda r: r.normal(size=(7_000, 600)),
    "more-clusters": lambda r: clusters(r)[:170_000],
    "more-incomes": lambda r: r.lognormal(0, 2, (260_000, 9)),
}


def untuned(folder):
    """The files, each with any job, of a third of every shape's rows and of some more clouds, from seeds that nothing was tuned on."""
    folder.mkdir(parents=True, exist_ok=True)
    for seed, (word, make) in enumerate({**SHAPES, **FOR_ROUTES}.items(), 1000):
        name, colon, job = word.partition(":")
        path = folder / f"{name}.npy"
        if not path.exists():
            x = make(np.random.default_rng(seed))
            np.save(path, x[:len(x) // 3] if word in SHAPES else x)
        yield f"{path}{colon}{job}"
