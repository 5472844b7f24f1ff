class Self extends Self { int a = ""; }
//< error: cyclic.inheritance
class A extends B { void a(); }
//< error: cyclic.inheritance
class B extends A { void b(); }
class Below extends A { void c(); }
//                           ^ error: missing.meth.body.or.decl.abstract
class Entry extends Second {}
class First extends Second {}
class Second extends First {}
//< error: cyclic.inheritance
interface I extends J {}
//< error: cyclic.inheritance
interface J extends K {}
interface K extends I {}
class Outer extends Outer.Inner { static class Inner { void d(); } }
//< error: cyclic.inheritance
class Left extends Right.Member { static class Member {} }
class Right extends Left.Member { static class Member {} }
//< error: cyclic.inheritance
class Holder implements Holder.Marker { interface Marker {} }
//< error: cyclic.inheritance
class Fine { static class Member extends Fine {} }
class Variables<T extends T, U extends V, V extends U> {
//              ^ error: cyclic.inheritance
//                           ^ error: cyclic.inheritance
    <W extends X, X extends Y, Y extends X> void method() {}
//   ^ error: cyclic.inheritance
}
