abstract class Bodies {
    void a();
//       ^ error: missing.meth.body.or.decl.abstract
    abstract void b() {}
//                ^ error: abstract.meth.cant.have.body
    native void c() {}
//              ^ error: native.meth.cant.have.body
    Bodies();
//  ^ error: missing.meth.body.or.decl.abstract
    int d() default 1;
//      ^ error: default.allowed.in.intf.annotation.member
    void e() throws String, Exception {}
//                  ^ error: prob.found.req
    <T> void f() throws T {}
//                      ^ error: prob.found.req
}

interface Interface {
    void a() {}
//           ^ error: intf.meth.cant.have.body
    static void b();
//              ^ error: missing.meth.body.or.decl.abstract
    default void c();
//               ^ error: missing.meth.body.or.decl.abstract
    private void d();
//               ^ error: missing.meth.body.or.decl.abstract
    abstract void e() {}
//                    ^ error: intf.meth.cant.have.body
    default String toString() { return ""; }
//                 ^ error: default.overrides.object.member
    default void finalize() {}
}
