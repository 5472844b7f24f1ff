interface I { int size(); }
interface J { long size(); }
interface G<T> {}
class Base implements G<String> { long size() { return 0; } }
class Weak { int size() { return 0; } }

class A<T extends int> {}
//                ^ error: type.found.req
class B<T extends Object[]> {}
//                      ^ error: type.found.req
class C<T, U extends T & I> {}
//                       ^ error: type.var.may.not.be.followed.by.other.bounds
class D<T, U extends I & T> {}
//                       ^ error: type.found.req
class E<T extends I & Base> {}
//                    ^ error: intf.expected.here
class F<T extends I & I> {}
//                    ^ error: repeated.interface
class H<T extends Base & G<Integer>> {}
//      ^ error: cant.inherit.diff.arg
class K<T extends I & J> {}
//      ^ error: types.incompatible
class L<T extends Base & I> {}
//      ^ error: override.weaker.access
class M<T extends Weak & I> {}
//      ^ error: override.weaker.access
class N<T extends String & Comparable<String>> {}
class O { <T extends I & J> void method() {} }
//         ^ error: types.incompatible
class P<T extends G<?> & I> {}
class Q<T extends Object[] & I> {}
//                      ^ error: type.found.req
class R<T extends I & int> {}
//                    ^ error: type.found.req
interface Copyable { Object clone(); }
class S<T extends Copyable & I> { Object cast = (I & J) null; }
//      ^ error: override.weaker.access
//                                              ^ error: types.incompatible
class U<T extends AutoCloseable & I> {}
//      ^ warning: try.resource.throws.interrupted.exc
