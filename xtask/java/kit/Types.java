package kit;

import java.util.List;

/** The classes that generated puzzles about types ask about. */
public final class Types {
    private Types() {}

    public interface I {}
    public interface J {}
    public static class A { public A() {} }
    public static class B extends A implements I, J { public B() {} }
    public static final class C extends A implements I { public C() {} }
    public enum E implements I, J { ONE }

    public static class G<T> {
        public G() {}
        public G(T value) {}
        public T get() { return null; }
        public void set(T value) {}
    }

    public static class H<T> extends G<T> implements I { public H() {} }
    public static class K<T> extends G<List<T>> { public K() {} }
    public static class N<T extends Number> extends G<T> { public N() {} }
    public static class F<T extends F<T>> extends G<T> { public F() {} }
    public static class P<X, Y extends X> extends G<Y> { public P() {} }
}
