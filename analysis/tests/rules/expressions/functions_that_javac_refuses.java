// options: -Xlint:none
class Functions {
    interface Sink<T> { void take(T value); }
    interface TextSink<T> extends Sink<String> { void take(String value); }
    interface Pair<A extends Number, B extends A> { B of(A a); }
    interface Tidy { default void finalize() {} void run(); }

    TextSink<?> whole = text -> {};
    TextSink raw = text -> {};
//                 ^ error: prob.found.req
    Pair<?, ?> pair = (Integer n) -> n;
//                    ^ error: prob.found.req
    Tidy tidy = () -> {};
//              ^ error: override.weaker.access
}
