import java.util.ArrayList;
import java.util.List;

class Creation<X> {
    enum Colour { RED }
    abstract static class Shape {}
    static class Box<T extends Number> { Box(T value) {} }
    class Inner {}

    <T> void run(Creation<?> outer, List<?> unknown) {
        Object a = new Colour();
        Object b = new Shape();
        Object c = new T();
        Object d = new ArrayList<?>();
        Object e = new String<>();
        Object f = new Box<>("");
        Box<Long> g = new Box<>(1);
        Object h = new Runnable(1) { public void run() {} };
        Object i = outer.new Inner();
        Object j = outer.new Inner() {};
        Object k = outer.new Box<Integer>(1);
        Object l = new <String> Box<>(1);
    }
}
