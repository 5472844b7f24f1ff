class Receivers<T> {
    Receivers(Receivers<T> this) {}
//                         ^ error: receiver.parameter.not.applicable.constructor.toplevel.class
    void a(Receivers<T> this) {}
    void b(Object this) {}
//         ^ error: incorrect.receiver.type
    void c(Receivers<String> this) {}
//                  ^ error: incorrect.receiver.type
    void d(Receivers<T> Receivers.this) {}
    static void e(Receivers<?> this) {}
//                         ^ error: incorrect.receiver.type
//                             ^ error: non-static.cant.be.ref

    class Inner {
        Inner(Receivers<T> Receivers.this) {}
        Inner(Receivers<T> this, int x) {}
//                         ^ error: incorrect.constructor.receiver.name
        Inner(Object Receivers.this, long x) {}
//            ^ error: incorrect.constructor.receiver.type
        void a(Inner Receivers.this) {}
//                            ^ error: incorrect.receiver.name
        void b(Receivers<T>.Inner this) {}
        void c(Inner String.this) {}
//                         ^ error: not.encl.class
    }

    static class Nested {
        Nested(Receivers<?> Receivers.this) {}
//                      ^ error: incorrect.constructor.receiver.type
//                                   ^ error: non-static.cant.be.ref
    }
}
