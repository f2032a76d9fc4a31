"""Training the support vector machine that decides whether a stretch of a line is more than one trend."""

from collections.abc import Sequence

import numpy as np
from sklearn.svm import SVC

from models.training.labelled_charts import Stretch
from recognition.intent.line import Floats, Line
from recognition.intent.segmentation import split_features

# From the middle of a broad plateau: a penalty of 3 to 30, with a width of 0.005 to 0.02, does as well.
PENALTY, GAMMA = 10, 0.01


def features_of(stretch: Stretch) -> Floats:
    line = Line(stretch.panel, stretch.series)
    return split_features(line, *sorted(line.indices(stretch.rows)))


def fit_splits(stretches: Sequence[Stretch]) -> dict[str, list[float]]:
    """The table that `SplitModel` reads."""
    features = np.array([features_of(stretch) for stretch in stretches])
    mean, scale = features.mean(axis=0), features.std(axis=0)
    machine = SVC(C=PENALTY, gamma=GAMMA).fit((features - mean) / scale, [each.split for each in stretches])
    arrays = {
        "mean": mean,
        "scale": scale,
        "gamma": GAMMA,
        "vectors": machine.support_vectors_,
        "weights": machine.dual_coef_[0],
        "bias": machine.intercept_[0],
    }
    return {name: np.round(array, 4).tolist() for name, array in arrays.items()}
