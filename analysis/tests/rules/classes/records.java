import java.util.List;

record Names(int clone, int wait, int toString, int equals) {}
//               ^ error: illegal.record.component.name
//                          ^ error: illegal.record.component.name
//                                    ^ error: illegal.record.component.name
record Accessors(int a, int b, int c, int d, int e, List<String> f, int g) {
    int a() { return a; }
//      ^ error: invalid.accessor.method.in.record
    public long b() { return b; }
//              ^ error: invalid.accessor.method.in.record
    public int c() throws Exception { return c; }
//             ^ error: invalid.accessor.method.in.record
    public <T> int d() { return d; }
//                 ^ error: invalid.accessor.method.in.record
    public static int e() { return 0; }
//                    ^ error: invalid.accessor.method.in.record
    public List<?> f() { return f; }
//                 ^ error: invalid.accessor.method.in.record
    @Override public int g() { return g; }
}
record Weaker(int a) { private Weaker {} }
//                             ^ error: invalid.canonical.constructor.in.record
record Throwing(int a) { Throwing(int a) throws Exception { this.a = a; } }
//                       ^ error: invalid.canonical.constructor.in.record
record Generic(int a) { <T> Generic(int a) { this.a = a; } }
//                          ^ error: invalid.canonical.constructor.in.record
record Renamed(int a) { Renamed(int b) { this.a = b; } }
//                      ^ error: invalid.canonical.constructor.in.record
record Retyped(List<String> a) { Retyped(List<Integer> a) { this.a = null; } }
//                                                     ^ error: invalid.canonical.constructor.in.record
record Spread(int[] a) { Spread(int... a) { this.a = a; } }
//                                     ^ error: invalid.canonical.constructor.in.record
record Gathered(int... a) { Gathered(int[] a) { this.a = a; } }
//                                         ^ error: invalid.canonical.constructor.in.record
record Twice(int a) { Twice {} Twice(int a) { this.a = a; } }
//                             ^ error: already.defined
interface Sized { long size(); }
record Wrong(int size) implements Sized {}
//< error: does.not.override.abstract
