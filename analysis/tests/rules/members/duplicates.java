import java.util.List;

class Duplicates<T> {
    int a;
    long a;
//       ^ error: already.defined
    Duplicates() {}
    Duplicates() {}
//  ^ error: already.defined
    void b(int x) {}
    int b(int y) { return 0; }
//      ^ error: already.defined
    void c(List<String> x) {}
    void c(List<Integer> x) {}
//       ^ error: name.clash.same.erasure
    void c(List<Integer> x) {}
//       ^ error: name.clash.same.erasure
    void d(int[] x) {}
    void d(int... x) {}
//       ^ error: array.and.varargs
    <U> void e(U x) {}
    <V> void e(V x) {}
//           ^ error: already.defined
    <U> void f(Object x) {}
    void f(Object x) {}
//       ^ error: name.clash.same.erasure
    <U, V> void g() {}
    <U> void g() {}
//           ^ error: name.clash.same.erasure
    void h(T x) {}
    void h(Object x) {}
//       ^ error: name.clash.same.erasure
    void i(Missing x) {}
//         ^ error: cant.resolve.location
    void i(Missing x) {}
//         ^ error: cant.resolve.location
    void i(int x) {}
}

enum Constants {
    A, A;
//     ^ error: already.defined
    static Constants[] values() { return null; }
//                     ^ error: already.defined
    Constants valueOf(String name) { return null; }
//            ^ error: already.defined
}

record Field(int a) { static int a; }
//                               ^ error: already.defined

class Signatures {
    void a(Object it) {}
    <T> void a(Object it) {}
//           ^ error: already.defined
    <T extends Runnable & Cloneable> void b(T it) {}
    <T extends Cloneable & Runnable> void b(T it) {}
//                                        ^ error: already.defined
}
