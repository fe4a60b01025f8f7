"""The best rate of single-precision complex matrix products. Its argument is the job's file."""

import sys
import timeit

import numpy as np

import process

if __name__ == "__main__":
    order = process.read_job(sys.argv[1])["order"]
    left, right = np.random.default_rng(0).random((2, order, 2 * order), np.float32).view("c8")
    product = np.empty_like(left)
    seconds = min(timeit.repeat(lambda: np.matmul(left, right, out=product), number=1, repeat=5))
    # A complex multiplication and addition are eight real operations.
    process.answer(sys.argv[1], rate=8 * order**3 / seconds)
