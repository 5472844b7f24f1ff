import java.util.ArrayList;
import java.util.List;

class Creation<X> {
    enum Colour { RED }
    abstract static class Shape {}
    static class Box<T extends Number> { Box(T value) {} }
    class Inner {}

    <T> void run(Creation<?> outer, List<?> unknown) {
        Object a = new Colour();
//                 ^ error: enum.cant.be.instantiated
        Object b = new Shape();
//                 ^ error: abstract.cant.be.instantiated
        Object c = new T();
//                     ^ error: type.found.req
        Object d = new ArrayList<?>();
//                              ^ error: type.found.req
        Object e = new String<>();
//                           ^ error: cant.apply.diamond.1
        Object f = new Box<>("");
//                 ^ error: cant.apply.diamond.1
        Box<Long> g = new Box<>(1);
//                           ^ error: prob.found.req
        Object h = new Runnable(1) { public void run() {} };
//                              ^ error: anon.class.impl.intf.no.args
        Object i = outer.new Inner();
        Object j = outer.new Inner() {};
//                 ^ error: enclosing.class.type.non.denotable
        Object l = new <String> Box<>(1);
//                                 ^ error: cant.apply.diamond.1
    }
}
