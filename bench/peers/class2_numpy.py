"""Class II in NumPy: float32, batches that fit the cache, pairwise ML as a matrix product.

usage: class2_numpy.py SNR_DB SECONDS SEED
"""

import sys

import numpy as np
from class2_model import block_errors
from timing import SEED, report

SIZE = 2048
snr = 10 ** (float(sys.argv[1]) / 10)
random = np.random.Generator(np.random.SFC64(SEED))


def batch():
    normal = random.standard_normal((8, 2 * SIZE), dtype=np.float32).view(np.complex64)
    return block_errors(np, random.integers(16, size=(2, SIZE)), normal, snr)


report(batch, SIZE)
