import java.io.IOException;
import java.util.List;

class Base {
    public void a() {}
    void b() {}
    static void c() {}
    final void d() {}
    int e() { return 0; }
    void f() throws IOException {}
    static int g() { return 0; }
    static final void h() {}
    private void i() {}
    Object j() { return null; }
    List<String> k() { return null; }
    <T extends Exception> void l() throws T {}
    void m(int... all) {}
    void n(int[] all) {}
    <T> T o(T it) { return it; }
}

class Sub extends Base {
    void a() {}
//       ^ error: override.weaker.access
    static void b() {}
//              ^ error: override.static
    void c() {}
//       ^ error: override.meth
    void d() {}
//       ^ error: override.meth
    long e() { return 0; }
//       ^ error: override.incompatible.ret
    void f() throws Exception {}
//       ^ error: override.meth.doesnt.throw
    static long g() { return 0; }
//              ^ error: override.incompatible.ret
    static void h() {}
//              ^ error: override.meth
    static int i() { return 0; }
    String j() { return null; }
    @SuppressWarnings("rawtypes") List k() { return null; }
//                                     ^ warning: override.unchecked.ret
    void l() throws Exception {}
//       ^ warning: override.unchecked.thrown
    void m(int[] all) {}
//       ^ warning: override.varargs.extra
    void n(int... all) {}
//       ^ warning: override.varargs.missing
    Object o(Object it) { return it; }
//         ^ warning: override.unchecked.ret
}

interface I { void a(); static void b() {} }
class Weak { void a() {} }
class Inherits extends Weak implements I { void b() {} }
//< error: override.weaker.access
class Throws { public void a() throws Exception {} }
class InheritsThrows extends Throws implements I {}
//< error: override.meth.doesnt.throw
interface J extends I { int a(); }
//                          ^ error: override.incompatible.ret
interface OfObject { int toString(); void notify(); int clone(); }
//                       ^ error: override.incompatible.ret
//                                        ^ error: override.meth
interface Hides extends I { static void a() {} }
//                                      ^ error: override.static

interface Generic { <T> T a(); }
class Erased implements Generic { @SuppressWarnings("unchecked") public Object a() { return null; } }
//                                                                             ^ warning: override.unchecked.ret
@SuppressWarnings("unchecked") class Excused implements Generic { public Object a() { return null; } }
class Plain { public Object a() { return null; } }
class InheritsErased extends Plain implements Generic {}
//< error: does.not.override.abstract
//< warning: override.unchecked.ret
