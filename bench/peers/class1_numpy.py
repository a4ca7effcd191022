"""Dalton's class I code with QPSK rotated by [0,0,32,19]pi/128 in NumPy: ML over all 256 codewords as
one float32 matrix product.

usage: class1_numpy.py SNR_DB SECONDS SEED
"""

import sys

import numpy as np
from timing import SEED, report

SIZE = 1024
snr = 10 ** (float(sys.argv[1]) / 10)
random = np.random.Generator(np.random.SFC64(SEED))


def codebook():
    angles = np.indices((4,) * 4).reshape(4, -1) * np.pi / 2 + np.array([[0], [0], [32], [19]]) * np.pi / 128
    s1, s2, s3, s4 = np.exp(1j * angles)
    cross = (s1 * s3.conj() + s2 * s4.conj()).real
    x, y = s1 - cross * s3, s2 - cross * s4
    c = np.conj
    rows = [[s1, s2, s3, s4], [-c(s2), c(s1), -c(s4), c(s3)], [s3, s4, x, y], [-c(s4), c(s3), -c(y), c(x)]]
    words = np.array(rows)  # time x antenna x codeword
    return (words * np.sqrt(4 * 256 / (abs(words) ** 2).sum())).astype(np.complex64)


WORDS = codebook()
# With S'S diagonal, |r - Sh|^2 - |r|^2 is linear in the products conj(r[t]) h[a] and the energies |h[a]|^2.
FLAT = WORDS.reshape(16, 256)
WEIGHTS = np.concatenate([-2 * FLAT.real, 2 * FLAT.imag, (abs(WORDS) ** 2).sum(axis=0)])


def batch():
    sent = random.integers(256, size=SIZE)
    normal = random.standard_normal((8, 2 * SIZE), dtype=np.float32).view(np.complex64)
    h = normal[:4] * 0.5**0.5
    r = (WORDS.take(sent, axis=2) * h).sum(axis=1) + normal[4:] * (2 * snr) ** -0.5
    products = (r.conj()[:, None] * h).reshape(16, SIZE)
    features = np.concatenate([products.real, products.imag, h.real**2 + h.imag**2])
    return np.count_nonzero((features.T @ WEIGHTS).argmin(axis=1) != sent)


report(batch, SIZE)
