import java.util.List;

interface Int { int a(); }
interface Long { long a(); }
interface A extends Int, Long {}
//< error: types.incompatible
interface BelowA extends A {}
abstract class AbstractInt { public abstract int a(); }
abstract class B extends AbstractInt implements Long {}
//       ^ error: types.incompatible

interface First { default void b() {} }
interface Second { default void b() {} }
interface Plain { void b(); }
class C implements First, Second {}
//< error: types.incompatible
abstract class D implements First, Plain {}
//       ^ error: types.incompatible
interface E extends Plain, First {}
//< error: types.incompatible
class F implements First, Second { public void b() {} }
abstract class Declares { public abstract void b(); }
abstract class G extends Declares implements First, Second {}

class Pair<T> { void c(T it) {} void c(String it) {} }
class H extends Pair<String> {}
//< error: concrete.inheritance.conflict
class J extends Pair<String> { void c(String it) {} }
abstract class AbstractPair<T> { abstract void c(T it); abstract void c(String it); }
abstract class K extends AbstractPair<String> {}
//       ^ error: concrete.inheritance.conflict
abstract class Mixed<T> { abstract void c(T it); abstract int c(String it); }
abstract class L extends Mixed<String> {}
//       ^ error: incompatible.diff.ret.same.type
abstract class Half<T> { abstract void c(T it); void c(String it) {} }
class M extends Half<String> {}
interface Defaults<T> { default void c(T it) {} default void c(String it) {} }
interface N extends Defaults<String> {}
//< error: types.incompatible

interface Strings { void d(List<String> it); }
interface Integers { void d(List<Integer> it); }
interface O extends Strings, Integers {}
//< error: name.clash.same.erasure.no.override
