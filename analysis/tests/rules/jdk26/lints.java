class Lints {
    @interface Mask { int value() default 1 << 35; }
//                                             ^ warning: bit.shift.out.of.range

    long shifts(int i, long l, byte b, Long boxed) {
        i = i << 31 | i << 32;
//                         ^ warning: bit.shift.out.of.range
        i = i >> -31 | i >> -32;
//                          ^ warning: bit.shift.out.of.range
        i = b << 8 | b << 32L;
//                        ^ warning: bit.shift.out.of.range
        i <<= 32;
//            ^ warning: bit.shift.out.of.range
        boxed >>>= 40;
        return l << 63 | l << 64;
//                            ^ warning: bit.shift.out.of.range
    }

    static class Own implements AutoCloseable { public void close() throws Exception {} }
//                                                          ^ warning: try.resource.can.throw.interrupted.exc
    static class Inherited extends Own {}
//         ^ warning: try.resource.throws.interrupted.exc
    interface Plain extends AutoCloseable {}
    static class Quiet implements AutoCloseable { @SuppressWarnings("try") public void close() throws Exception {} }

    interface Generic { <T> T get(); }
    interface Loud extends Generic { Object get(); }
//                                          ^ warning: override.unchecked.ret
    interface Suppressed extends Generic { @SuppressWarnings("unchecked") Object get(); }
}
