//- p/Named.java
@Deprecated
//< error: pkg.annotations.sb.in.package-info.java
package p;

public class Other {}
//     ^ error: class.public.should.be.in.file
class q {}
//< error: clash.with.pkg.of.same.name
//- p/q/Below.java
package p.q;
//< error: pkg.clashes.with.class.of.same.name

class Below {}
//- java/util/Intruder.java
package java.util;
//< error: package.in.other.module

class Intruder {}
//- r/package-info.java
@Override
//< error: annotation.type.not.applicable
package r;
//- again/r/package-info.java
@Deprecated
//< error: already.annotated
package r;
//      ^ warning: deprecated.annotation.has.no.effect
//      ^ warning: pkg-info.already.seen
