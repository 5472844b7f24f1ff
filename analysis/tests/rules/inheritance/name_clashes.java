import java.util.List;

class Base<T> {
    void a(List<String> it) {}
    static void b(List<String> it) {}
    void c(T it) {}
    void d(Object it) {}
    private void e(List<String> it) {}
    static void f(List<String> it) {}
}

class Sub extends Base<String> {
    void a(List<Integer> it) {}
//       ^ error: name.clash.same.erasure.no.override
    static void b(List<Integer> it) {}
//              ^ error: name.clash.same.erasure.no.hide
    void c(Object it) {}
//       ^ error: name.clash.same.erasure.no.override
    <U> void d(U it) {}
//           ^ error: name.clash.same.erasure.no.override
    void e(List<Integer> it) {}
    void f(List<Integer> it) {}
//       ^ error: name.clash.same.erasure.no.override
}

interface Other<T> { void c(T it); }
abstract class Indirect extends Base<String> implements Other<Integer> {
    public void c(Integer it) {}
//              ^ error: name.clash.same.erasure.no.override.1
}

class Once implements Comparable<Once> {
    public int compareTo(Object other) { return 0; }
//             ^ error: name.clash.same.erasure.no.override
    public int compareTo(Once other) { return 0; }
}
