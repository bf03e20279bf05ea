import pickle

import numpy as np
import pandas as pd
import pytest
from hyperhull.sklearn import HullNoveltyDetector
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator


def test_it_passes_the_checks_of_scikit_learn():
    check_estimator(HullNoveltyDetector(), on_skip=None)


def test_a_pipeline_flags_the_stated_share_of_new_rows(random):
    train, test = (
        pd.DataFrame(rows, columns=[*"abcdef"]) for rows in random.normal(size=(2, 4000, 6)) * 10.0 ** np.arange(6)
    )
    model = pickle.loads(pickle.dumps(make_pipeline(StandardScaler(), HullNoveltyDetector(0.05)).fit(train)))
    assert (model.predict(train) == 1).all()
    assert (model.predict(test) == -1).mean() == pytest.approx(0.05, abs=0.015)
    assert (model.predict(test.assign(a=9)) == -1).all()
