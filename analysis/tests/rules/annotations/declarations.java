@interface Generic<T> {}
//                 ^ error: intf.annotation.cant.have.type.params
@interface Extending extends Runnable {}
//                           ^ error: cant.extend.intf.annotation
@interface Elements {
    int a(int x);
//            ^ error: intf.annotation.members.cant.have.params
    <T> int b();
//   ^ error: intf.annotation.members.cant.have.type.params
    int c() throws Exception;
//                 ^ error: throws.not.allowed.in.intf.annotation
    Object d();
//  ^ error: invalid.annotation.member.type
    int[][] e();
//     ^ error: invalid.annotation.member.type
    void f();
//  ^ error: invalid.annotation.member.type
    Class<? extends Number>[] g();
    int hashCode();
//      ^ error: intf.annotation.member.clash
    int annotationType();
//      ^ error: intf.annotation.member.clash
    int clone();
//      ^ error: intf.annotation.member.clash
    int h() default "";
//                  ^ error: prob.found.req
    int[] i() default 1;
    Integer j();
//  ^ error: invalid.annotation.member.type
    Missing k();
//  ^ error: cant.resolve.location
    Enum<?> l();
//      ^ error: invalid.annotation.member.type
    int m(Elements this);
//                 ^ error: intf.annotation.members.cant.have.params
}
@interface Self { Self a(); }
//                     ^ error: cyclic.annotation.element
@interface First { Second[] a(); }
//                          ^ error: cyclic.annotation.element
@interface Second { First b(); }
@interface Entry { Third a(); }
//                       ^ error: cyclic.annotation.element
@interface Third { Fourth a(); }
@interface Fourth { Third b(); Third c(); }
