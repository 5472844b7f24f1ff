//- p/Hidden.java
package p;

public abstract class Hidden { abstract void secret(); }
//- Main.java
interface I { void a(); }
interface Default extends I { default void a() {} }
interface Again extends Default { void a(); }
abstract class Abstract { abstract void b(); }
class Concrete { public void a() {} }

class A implements I {}
//< error: does.not.override.abstract
class B extends Abstract {}
//< error: does.not.override.abstract
class C extends Concrete implements I {}
class D implements I, Default {}
class E implements Again {}
//< error: does.not.override.abstract
class F implements I { public int a() { return 0; } }
//< error: does.not.override.abstract
//                                ^ error: override.incompatible.ret
class G extends p.Hidden { void secret() {} }
//< error: does.not.override.abstract
class H extends A {}
abstract class Redeclared extends Concrete { public abstract void a(); }
class J extends Redeclared {}
//< error: does.not.override.abstract
class K { abstract void c(); }
//< error: does.not.override.abstract
class L implements Comparable<L> { public int compareTo(Object other) { return 0; } }
//< error: does.not.override.abstract
//                                            ^ error: name.clash.same.erasure.no.override
