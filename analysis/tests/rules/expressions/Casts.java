import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

class Casts {
    sealed interface Shape permits Circle {}
    record Circle() implements Shape {}

    <T> void run(Object any, List<String> strings, List<? extends Number> numbers, Shape shape, long wide) {
        Object a = (List<Integer>) strings;
//                                 ^ error: prob.found.req
        Object b = (ArrayList<String>) strings;
        Object c = (List<Integer>) numbers;
//                                 ^ warning: prob.found.req
        Object d = (List<String>) numbers;
//                                ^ error: prob.found.req
        Object e = (Runnable) shape;
//                            ^ error: prob.found.req
        Object f = (Integer) wide;
//                           ^ error: prob.found.req
        Object g = (T) any;
//                     ^ warning: prob.found.req
        Object h = (Runnable & Serializable) () -> {};
        Object i = (Runnable & String) any;
//                             ^ error: intf.expected.here
        Object j = (Runnable & Runnable) any;
//                             ^ error: repeated.interface
        boolean k = any instanceof List<String>;
//                  ^ error: instanceof.reifiable.not.safe
        boolean l = strings instanceof ArrayList<String>;
        boolean m = shape instanceof Runnable;
//                  ^ error: prob.found.req
    }
}
