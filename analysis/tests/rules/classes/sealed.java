//- p/Shapes.java
package p;

sealed class Lonely {}
//     ^ error: sealed.class.must.have.subclasses
sealed interface Shape permits Circle, Square, Open, Stranger, Circle, Face {}
//                                                   ^ error: invalid.permits.clause
//                                                             ^ error: invalid.permits.clause
final class Circle implements Shape {}
class Square implements Shape {}
//< error: non.sealed.sealed.or.final.expected
interface Face extends Shape {}
//< error: non.sealed.or.sealed.expected
non-sealed class Open implements Shape {}
final class Stranger {}
final class Unlisted implements Shape {}
//    ^ error: cant.inherit.from.sealed
class UnlistedAndOpen implements Shape {}
//< error: cant.inherit.from.sealed
non-sealed class Orphan {}
//         ^ error: non.sealed.with.no.sealed.supertype
non-sealed class Lost extends Missing {}
//                            ^ error: cant.resolve
sealed class Variable<T> permits T {}
//                               ^ error: illegal.forward.ref
sealed class Itself permits Itself {}
//                          ^ error: invalid.permits.clause
sealed class Above permits Below {}
sealed class Below extends Above permits Above {}
//                                       ^ error: invalid.permits.clause
sealed interface Implied {}
record Point() implements Implied {}
enum Colour implements Implied { RED {} }
sealed interface Unknown permits Missing {}
//                               ^ error: cant.resolve
//- p/Far.java
package p;

public sealed interface Far permits q.Away {}
//                                   ^ error: class.in.unnamed.module.cant.extend.sealed.in.diff.package
//- q/Away.java
package q;

public final class Away implements p.Far {}
