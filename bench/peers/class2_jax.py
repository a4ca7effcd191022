"""Class II in JAX on the CPU: one jitted function draws, sends, detects and counts a batch.

usage: class2_jax.py SNR_DB SECONDS SEED
"""

import sys

import jax
import jax.numpy as jnp
from class2_model import block_errors
from timing import SEED, report

jax.config.update("jax_platforms", "cpu")

SIZE = 16384
snr = 10 ** (float(sys.argv[1]) / 10)
key = jax.random.key(SEED)


@jax.jit
def step(key):
    key, symbol_key, normal_key = jax.random.split(key, 3)
    sent = (jax.random.bits(symbol_key, (2, SIZE)) & 15).astype(jnp.int32)
    parts = jax.random.normal(normal_key, (2, 8, SIZE))
    return key, block_errors(jnp, sent, jax.lax.complex(parts[0], parts[1]), snr)


def batch():
    global key
    key, errors = step(key)
    return errors


report(batch, SIZE)
