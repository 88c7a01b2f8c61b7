"""Have Numba turn a loop into an LLVM module that needs nothing of Numba's to run."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any
from unittest.mock import patch

import llvmlite.binding as llvm
import numba
from numba import types
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import intrinsic
from numba.np import arrayobj

from ringspell.arrays.compiled import Kind
from ringspell.arrays.machine_code import target_machine

_OPTIONS = {"error_model": "numpy", "_nrt": False}
"""Division by zero raises nothing, and arrays count no references."""

_WORD = 8
_DATA, _SHAPE, _STRIDES = (object.__basicsize__ + _WORD * field for field in (0, 2, 3))
"""Where an array keeps these, in bytes. NumPy's C interface fixes that, as `PyArrayObject`."""


@cache
def jitted(function: Callable[..., Any]) -> Any:
    return numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


def standalone_module(function: Callable[..., Any], kinds: Sequence[Kind], name: str) -> Any:
    """Compile a C function `name`, which takes a Python tuple of arrays of these kinds and runs the loop."""
    parameters = tuple(
        types.Array(numba.from_dtype(item), axes, "C" if contiguous else "A")
        if axes
        else numba.from_dtype(item)
        for item, axes, contiguous in kinds
    )
    loop, unpacked = jitted(function), _unpacker(parameters)
    with _without_negative_indexes():
        loop.compile(parameters)
    returns = loop.overloads[parameters].signature.return_type != types.none

    def entry(address: int) -> Any:
        result = loop(*unpacked(address))
        return result if returns else 0

    wrapped = numba.cfunc(types.int64(types.intp), **_OPTIONS)(entry)
    module = llvm.parse_assembly(wrapped.inspect_llvm())
    module.get_function(wrapped.native_name).name = name
    _drop_all_but(name, module)
    return module


@contextmanager
def _without_negative_indexes() -> Iterator[None]:
    """Numba tests every signed index, and has no option not to. The tests took a third of a search's time."""

    def as_it_is(context: Any, builder: Any, kind: Any, index: Any, _size: Any) -> Any:
        return context.cast(builder, index, kind, types.intp)

    with global_compiler_lock, patch.object(arrayobj, "fix_integer_index", as_it_is):
        yield


def _unpacker(parameters: tuple[Any, ...]) -> Any:
    """Make the step from the address of a tuple of NumPy's arrays to a tuple of Numba's."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def pointer(address: Any, kind: Any) -> Any:
            return builder.inttoptr(address, context.get_data_type(kind).as_pointer())

        def word(address: Any, offset: int) -> Any:
            return builder.load(pointer(builder.add(address, address.type(offset)), types.intp))

        def argument(given: Any, kind: Any) -> Any:
            if not isinstance(kind, types.Array):
                return context.unpack_value(builder, kind, pointer(word(given, _DATA), kind))
            array, data = context.make_array(kind)(context, builder), pointer(word(given, _DATA), kind.dtype)
            shape, strides = (
                [word(word(given, field), _WORD * axis) for axis in range(kind.ndim)]
                for field in (_SHAPE, _STRIDES)
            )
            size = context.get_abi_sizeof(context.get_data_type(kind.dtype))
            context.populate_array(
                array, data=data, shape=shape, strides=strides, itemsize=size, meminfo=None
            )
            return array._getvalue()

        items = (word(values[0], tuple.__basicsize__ + _WORD * place) for place in range(len(parameters)))
        return context.make_tuple(builder, signature.return_type, list(map(argument, items, parameters)))

    return intrinsic(lambda _, address: (types.Tuple(parameters)(address), generate))


def _drop_all_but(name: str, module: Any) -> None:
    """Optimise away the code that would report an exception, which calls into Numba's own library."""
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != name:
            value.linkage = "internal"
    passes = llvm.create_pass_builder(target_machine(), llvm.create_pipeline_tuning_options(speed_level=2))
    passes.getModulePassManager().run(module, passes)
    needed = [each.name for each in (*module.functions, *module.global_variables) if each.is_declaration]
    if foreign := [each for each in needed if each.lstrip("_").startswith(("numba", "NRT", "Py"))]:
        raise TypeError(f"the loop {name} may raise or allocate: it needs {', '.join(foreign)}")
