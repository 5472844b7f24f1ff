// options: -Xlint:none
class Outer {
    Runnable task = () -> {
        class Inner { int size; Inner() { size = 1; super(); } }
//                                        ^ error: cant.ref.before.ctor.called
    };
    void plain() {
        class Inner { int size; Inner() { size = 1; super(); } }
    }
}
