"""scipy's LAPACK and BLAS, in place on C-ordered float64 views and without the interpreter lock.

A threaded BLAS stalls for whole time slices on each small matrix once the cores are shared with
anything else. So the worker runs BLAS on one thread, and Mash's own threads call it side by side.
Fortran sees each array transposed, so our lower triangles are its upper ones.
"""

from __future__ import annotations

import ctypes
from functools import cache
from typing import Any

import numpy as np
from scipy.linalg import cython_blas, cython_lapack


def _capsule_reader(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.PYFUNCTYPE(result, ctypes.py_object, *arguments)((name, ctypes.pythonapi))


@cache
def _routine(name: str) -> Any:
    capsules = cython_blas.__pyx_capi__ | cython_lapack.__pyx_capi__
    signature = _capsule_reader("PyCapsule_GetName", ctypes.c_char_p)(capsules[name])
    address = _capsule_reader("PyCapsule_GetPointer", ctypes.c_void_p, ctypes.c_char_p)
    arguments = [ctypes.c_void_p] * (signature.count(b",") + 1)
    integer = ctypes.c_int if b"int *" in signature else ctypes.c_int64
    return ctypes.CFUNCTYPE(None, *arguments)(address(capsules[name], signature)), integer


def _call(name: str, *arguments: bytes | int | float | np.ndarray) -> int:
    """An array stands for its address and leading dimension. Returns LAPACK's `info`."""
    routine, integer = _routine(name)
    passed: list[Any] = []
    for argument in arguments:
        if isinstance(argument, np.ndarray):
            leading = max(argument.strides[0] // 8, argument.shape[1], 1)
            passed += [argument.ctypes.data, ctypes.byref(integer(leading))]
        elif isinstance(argument, bytes):
            passed.append(argument)
        else:
            kind = ctypes.c_double if isinstance(argument, float) else integer
            passed.append(ctypes.byref(kind(argument)))
    info = integer(0)
    routine(*passed, *[ctypes.byref(info)] * (len(routine.argtypes) - len(passed)))
    return info.value


def invert_factor(a: np.ndarray) -> bool:
    """a ← L⁻¹, where L Lᵀ = a is read from the lower triangle. False if a is not definite."""
    if _call("dpotrf", b"U", len(a), a) != 0:
        return False
    a[...] = np.tril(a)
    return _call("dtrtri", b"U", b"N", len(a), a) == 0


def times_lower(rows: np.ndarray, lower: np.ndarray, scale: float, transposed: bool) -> None:
    """rows ← scale · rows @ lower, or @ lowerᵀ."""
    mode = b"T" if transposed else b"N"
    _call("dtrmm", b"L", b"U", mode, b"N", len(lower), len(rows), scale, lower, rows)


def subtract_square(target: np.ndarray, a: np.ndarray, rows: slice) -> None:
    """Some rows of the lower triangle of target ← target - a @ aᵀ."""
    count, width, before = rows.stop - rows.start, a.shape[1], rows.start
    _call("dsyrk", b"U", b"T", count, width, -1.0, a[rows], 1.0, target[rows, rows])
    if before:
        _call("dgemm", b"T", b"N", before, count, width, -1.0, a, a[rows], 1.0, target[rows])


def solve_definite(a: np.ndarray, right: np.ndarray) -> np.ndarray:
    """a⁻¹ right, for a symmetric positive definite `a`. Both are overwritten."""
    if len(a) and _call("dposv", b"U", len(a), 1, a, right[None]) != 0:
        raise np.linalg.LinAlgError("the matrix is not positive definite")
    return right
