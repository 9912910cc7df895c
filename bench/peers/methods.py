"""Prints, as JSON, the best times in seconds of scikit-learn's FastICA and of NeuroKit2's detectors.

Arguments: a file of float64 channels one after another, a file with one fetal waveform, their rate, and the runs.
"""

import json
import sys
import timeit

import neurokit2
import numpy
from sklearn.decomposition import FastICA

waveform = numpy.fromfile(sys.argv[2])
channels = numpy.fromfile(sys.argv[1]).reshape(-1, len(waveform)).T.copy()
rate, runs = int(sys.argv[3]), int(sys.argv[4])


def best(work):
    return min(timeit.repeat(work, number=1, repeat=runs))


def detect(method):
    clean = neurokit2.ecg_clean(waveform, sampling_rate=rate, method=method)
    neurokit2.ecg_findpeaks(clean, sampling_rate=rate, method=method)


times = {"FastICA": best(lambda: FastICA(random_state=0).fit_transform(channels))}
for name in ("pantompkins1985", "engzeemod2012", "neurokit"):
    times[name] = best(lambda: detect(name))
print(json.dumps(times))
