import java.util.List;

interface I {}
interface G<T> {}
final class Final {}
enum Plain {}
enum Special { A {} }

class A extends I {}
//              ^ error: no.intf.expected.here
class B implements Object {}
//                 ^ error: intf.expected.here
class C extends Final {}
//              ^ error: cant.inherit.from.final
class D implements I, I {}
//                    ^ error: repeated.interface
class E implements G<String>, G<Integer> {}
//< error: cant.inherit.diff.arg
//                             ^ error: repeated.interface
class F extends Object[] {}
//                    ^ error: type.found.req
class H<T> extends T {}
//                 ^ error: type.found.req
class J<T> implements T {}
//                    ^ error: type.found.req
class K implements G<?> {}
//                 ^ error: type.found.req
class L extends int {}
//              ^ error: type.found.req
class M extends Plain {}
//< error: enum.types.not.extensible
//< warning: missing.SVUID
//              ^ error: cant.inherit.from.final
class N extends Special {}
//< error: non.sealed.sealed.or.final.expected
//< warning: missing.SVUID
abstract class O extends Enum<Plain> {}
//       ^ error: enum.no.subclassing
//       ^ warning: missing.SVUID
abstract class P extends Record {}
//       ^ error: invalid.supertype.record
class Q implements G<String> {}
class R extends Q implements G<Integer> {}
//< error: cant.inherit.diff.arg
class S extends Q implements G {}
//< error: cant.inherit.diff.arg
//                           ^ warning: raw.class.use
class U extends G<String> {}
//              ^ error: no.intf.expected.here
class V implements I[] {}
//                  ^ error: type.found.req
interface W extends Q {}
//                  ^ error: intf.expected.here
class X extends Missing implements Absent { @Override void a() {} }
//              ^ error: cant.resolve
//                                 ^ error: cant.resolve
//                                          ^ error: method.does.not.override.superclass
@SuppressWarnings("serial")
class Y<T> extends Exception {
//                 ^ error: generic.throwable
    class Inner extends Exception {}
//                      ^ error: generic.throwable
    static class Nested extends Exception {}
    Object anonymous = new Exception() {};
//                         ^ error: generic.throwable
}
