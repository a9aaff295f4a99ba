"""What hot loops are built with."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.extending import lower_builtin, type_callable

from fvsviz.basics import compiling
from fvsviz.kernels import stand_in
from fvsviz.kernels.fingerprint import fingerprint

Function = TypeVar("Function", bound=Callable[..., Any])


class _Cache(FunctionCache):
    """numba's cache on disk, keyed on all the sources of a kernel instead of its own file."""

    def _index_key(self, sig: Any, codegen: Any) -> tuple[Any, ...]:
        return (*super()._index_key(sig, codegen), fingerprint(self._py_func))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Unlike numba's own, this leaves out the tables that only compiling needs. They double a command's start."""
        rtsys.initialize(target_context)
        with suppress(Exception):  # whatever is wrong with the entry, compiling replaces it
            if found := self._load_overload(sig, target_context):
                return found
        stand_in.check_compiling()
        compiling.begins()
        target_context.refresh()
        return None


def kernel(function: Function) -> Function:
    """Compile on first call, cache on disk and release the GIL. Division by zero gives inf, as in numpy.

    Never `parallel=True`: it aborts the process when two threads call it. Use a thread pool.
    """
    compiled: Any = njit(nogil=True, error_model="numpy")(function)
    with suppress(RuntimeError):  # neither the package's folder nor the user's cache can be written
        compiled._cache = _Cache(function)
    return cast(Function, compiled)


def early_kernel(function: Function) -> Function:
    """A kernel of the first screens, for which Python may stand in. Both must agree, so widen float32 by hand."""
    compiled = kernel(function)
    stand_in.equip(compiled)
    return compiled


def inlined(function: Function) -> Function:
    """A part of a hot loop, which may not allocate. It counts no references to its arrays, so a call costs nothing."""
    flags: dict[str, Any] = {"forceinline": True, "_nrt": False}
    return cast(Function, njit(error_model="numpy", **flags)(function))


def prefetch(array: Any, index: Any) -> None:
    """In a kernel: ask for array[index] to be brought into the cache, without waiting for it."""


@type_callable(prefetch)
def _prefetch_type(_context: Any) -> Any:
    return lambda array, index: types.void(array, types.uint64)


@lower_builtin(prefetch, types.Array, types.uint64)
def _emit_prefetch(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
    whole = ir.IntType(32)
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, whole, whole, whole])
    hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(hint, [address, whole(1), whole(3), whole(1)])  # for writing, into every cache, as data
    return context.get_dummy_value()
