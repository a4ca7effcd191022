"""Dalton's class II code with QPSK rotated by 0, pi/4, 0, pi/4, in array operations that NumPy and JAX share."""

import numpy as np

# The 16 candidates for a pair of symbols, as their sum and difference enter the matrix.
QPSK = 1j ** np.arange(4)
FIRST, SECOND = np.repeat(QPSK, 4), np.tile(QPSK * np.exp(1j * np.pi / 4), 4)
SUM = ((FIRST + SECOND) / np.sqrt(2)).astype(np.complex64)
DIFFERENCE = ((FIRST - SECOND) / np.sqrt(2)).astype(np.complex64)

# The ML metric of a pair is linear in the matched filters' outputs and the two channel energies.
WEIGHTS = np.stack(
    [-2 * SUM.real, -2 * SUM.imag, -2 * DIFFERENCE.real, -2 * DIFFERENCE.imag, abs(SUM) ** 2, abs(DIFFERENCE) ** 2]
)


def alamouti(x, h, noise):
    """Sends x[0] and x[1] over two antennas. Returns the matched filter's outputs and the channel's energy."""
    conjugate = h.conj()
    r1 = x[0] * h[0] + x[1] * h[1] + noise[0]
    r2_conjugate = x[0] * conjugate[1] - x[1] * conjugate[0] + noise[1]
    outputs = (conjugate[0] * r1 + h[1] * r2_conjugate, conjugate[1] * r1 - h[0] * r2_conjugate)
    return outputs, (h[0] * conjugate[0] + h[1] * conjugate[1]).real


def block_errors(xp, sent, normal, snr):
    """`sent` is 2 x n pair indices, and `normal` is 8 x n complex with unit variance in each part."""
    h, noise = normal[:4] * 0.5**0.5, normal[4:] * snr**-0.5
    # The sum and the difference of the code's two halves are Alamouti blocks with twice the noise.
    p, alpha = alamouti(xp.take(SUM, sent), h[:2], noise[:2])
    q, beta = alamouti(xp.take(DIFFERENCE, sent), h[2:], noise[2:])
    wrong = False
    for pair in range(2):
        features = xp.stack([p[pair].real, p[pair].imag, q[pair].real, q[pair].imag, alpha, beta])
        wrong = wrong | ((features.T @ WEIGHTS).argmin(axis=1) != sent[pair])
    return xp.count_nonzero(wrong)
