"""Prints the best processor time of some runs, in seconds, in which the usual Python reader loads all samples of a file."""

import sys
import time
import timeit

path, runs = sys.argv[1], int(sys.argv[2])
if path.endswith(".hea"):
    import wfdb

    def read():
        wfdb.rdrecord(path.removesuffix(".hea"))

elif path.endswith(".edf"):
    import pyedflib

    def read():
        with pyedflib.EdfReader(path) as file:
            for channel in range(file.signals_in_file):
                file.readSignal(channel)

else:
    import pandas

    def read():
        pandas.read_csv(path)


print(min(timeit.repeat(read, timer=time.process_time, number=10, repeat=runs)) / 10)
