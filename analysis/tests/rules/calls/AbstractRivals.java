// Of abstract methods with one signature, javac calls the second that is inherited.
class AbstractRivals {
    interface First { @Deprecated(forRemoval = true) int a(); int b(); int c(); }
    interface Second { int a(); @Deprecated(forRemoval = true) int b(); int c(); }
    interface Third { int a(); int b(); @Deprecated(forRemoval = true) int c(); }
    interface Two extends First, Second {}
    interface Three extends First, Second, Third {}
}

class Caller {
    void run(AbstractRivals.Two two, AbstractRivals.Three three) {
        two.a();
        two.b();
//         ^ warning: has.been.deprecated.for.removal
        three.a();
        three.b();
//           ^ warning: has.been.deprecated.for.removal
        three.c();
    }
}
