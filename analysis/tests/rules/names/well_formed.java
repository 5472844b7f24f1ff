import java.util.List;
import java.util.Map;

class Pair<A, B extends A> {
    Pair<? extends Number, ? super Integer> a;
//                         ^ error: not.within.bounds
    Pair<? super Number, ? super Integer> b;
    Pair<? super Number, ? extends Integer> c;
    Pair<? extends Number, ? extends Integer> d;
//                         ^ error: not.within.bounds
    Pair<? extends Number, ? extends Runnable> e;
    Pair<? extends A, ? super A> f;
//                    ^ error: not.within.bounds
    Pair<? super A, A> g;
    Pair<?, String> h;
//          ^ error: not.within.bounds
    List<? super int> i;
//       ^ error: type.found.req
    Class<List> j;
    Class<? extends List> k;
//                  ^ warning: raw.class.use
    List<Class<List>> l;
//             ^ warning: raw.class.use
    Map<String, String>.Entry<String, String> m;
//                     ^ error: cant.select.static.class.from.param.type
    class Inner<C> {}
    Pair<A, B>.Inner n;
//            ^ error: improperly.formed.type.param.missing
//            ^ warning: raw.class.use
    Pair.Inner<String> o;
//            ^ error: improperly.formed.type.inner.raw.param
    Object p = (List<List> & Runnable) null;
}

class Recursive<V extends Recursive<V>> { Recursive<? extends V> a; }
