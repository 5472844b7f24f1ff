import java.lang.ref.WeakReference;
import java.util.*;

class Identity {
    WeakReference<Integer> field;
//               ^ warning: attempt.to.use.value.based.where.identity.expected

    void method(Integer number, Object object, WeakHashMap<Object, Integer> map) {
        synchronized (number) {}
//      ^ warning: attempt.to.synchronize.on.instance.of.value.based.class
        synchronized (object) {}
        new WeakReference<Object>(number);
//                                ^ warning: attempt.to.use.value.based.where.identity.expected
        map.put(number, number);
//              ^ warning: attempt.to.use.value.based.where.identity.expected
        map.put(object, number);
        WeakHashMap<Optional<String>, String> local;
//                 ^ warning: attempt.to.use.value.based.where.identity.expected
    }
}
