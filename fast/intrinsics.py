"""Operations that numba lacks, in portable LLVM: 16 lanes of int32, and 128-bit products."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic as _intrinsic

intrinsic: Any = _intrinsic
_I32: Any = ir.IntType(32)
_I64: Any = ir.IntType(64)
_LANES: Any = ir.VectorType(_I32, 16)


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, args[0])
    return builder.gep(array.data, [args[1]])


def _spread(builder: Any, value: Any) -> Any:
    one = builder.insert_element(_LANES(None), builder.trunc(value, _I32), _I32(0))
    return builder.shuffle_vector(one, _LANES(None), _LANES(None))


@intrinsic
def lanes_below(typing: Any, array: Any, start: Any, bound: Any) -> Any:
    """Bit i is set where array[start + i] < bound."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = builder.bitcast(_address(context, builder, signature, args), _LANES.as_pointer())
        less = builder.icmp_signed("<", builder.load(address, align=4), _spread(builder, args[2]))
        return builder.zext(builder.bitcast(less, ir.IntType(16)), _I64)

    return types.int64(array, types.int64, types.int64), generate


@intrinsic
def set_lane(typing: Any, array: Any, start: Any, lane: Any, value: Any) -> Any:
    """Set array[start + lane], and return the minimum of the 16 lanes.

    It stores all lanes, because a wide load stalls after a narrow store.
    """

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        here = builder.icmp_signed("==", _LANES(list(range(16))), _spread(builder, args[2]))
        address = builder.bitcast(_address(context, builder, signature, args), _LANES.as_pointer())
        lanes = builder.select(here, _spread(builder, args[3]), builder.load(address, align=4))
        builder.store(lanes, address, align=4)
        kind, name = ir.FunctionType(_I32, [_LANES]), "llvm.vector.reduce.smin.v16i32"
        least = builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [lanes])
        return builder.sext(least, _I64)

    return types.int64(array, types.int64, types.int64, types.int64), generate


@intrinsic
def lowest_bit(typing: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.Constant(ir.IntType(1), 1))

    return types.int64(types.int64), generate


@intrinsic
def prefetch(typing: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        byte: Any = ir.IntType(8)
        kind = ir.FunctionType(ir.VoidType(), [byte.as_pointer(), _I32, _I32, _I32])
        call = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        address = builder.bitcast(_address(context, builder, signature, args), byte.as_pointer())
        builder.call(call, [address, _I32(1), _I32(3), _I32(1)])
        return context.get_dummy_value()

    return types.none(array, types.int64), generate


@intrinsic
def compare_products(typing: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    """The exact sign of ab − cd."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        a, b, c, d = (builder.sext(value, ir.IntType(128)) for value in args)
        left, right = builder.mul(a, b), builder.mul(c, d)
        above, below = (builder.zext(builder.icmp_signed(op, left, right), _I64) for op in "><")
        return builder.sub(above, below)

    return types.int64(types.int64, types.int64, types.int64, types.int64), generate
