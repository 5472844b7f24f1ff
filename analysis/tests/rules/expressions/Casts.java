import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

class Casts {
    sealed interface Shape permits Circle {}
    record Circle() implements Shape {}

    <T> void run(Object any, List<String> strings, List<? extends Number> numbers, Shape shape, long wide) {
        Object a = (List<Integer>) strings;
        Object b = (ArrayList<String>) strings;
        Object c = (List<Integer>) numbers;
        Object d = (List<String>) numbers;
        Object e = (Runnable) shape;
        Object f = (Integer) wide;
        Object g = (T) any;
        Object h = (Runnable & Serializable) () -> {};
        Object i = (Runnable & String) any;
        Object j = (Runnable & Runnable) any;
        boolean k = any instanceof List<String>;
        boolean l = strings instanceof ArrayList<String>;
        boolean m = shape instanceof Runnable;
    }
}
