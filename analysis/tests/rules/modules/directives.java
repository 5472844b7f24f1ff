//- module-info.java
module app1 {
//     ^ warning: poor.choice.for.module.name
    requires java.sql;
    requires java.sql;
//               ^ error: duplicate.requires
    requires static java.base;
//  ^ error: mod.not.allowed.here
    exports p;
    exports p;
//          ^ error: conflicting.exports
    exports q to java.sql, java.sql, elsewhere;
//                             ^ error: conflicting.exports.to.module
//                                   ^ warning: module.not.found
    exports empty;
//          ^ error: package.empty.or.not.found
    opens p;
    opens p to java.sql;
//        ^ error: conflicting.opens
    opens nothing;
//        ^ warning: package.empty.or.not.found
    uses p.Service;
    uses p.Service;
//  ^ error: duplicate.uses
    uses p.Kind;
//        ^ error: service.definition.is.enum
    uses p.Missing;
//        ^ error: cant.resolve.location
    provides p.Service with q.Good, q.Good, q.Abstract, q.Unrelated, q.NoConstructor, q.Guarded, q.Hidden;
//                                   ^ error: duplicate.provides
//                                           ^ error: service.implementation.is.abstract
//                                                       ^ error: service.implementation.must.be.subtype.of.service.interface
//                                                                    ^ error: service.implementation.doesnt.have.a.no.args.constructor
//                                                                                     ^ error: service.implementation.no.args.constructor.not.public
//                                                                                                ^ error: not.def.public
    provides p.Service with q.Factory, q.WrongFactory, q.Good.Inner;
//            ^ error: repeated.provides.for.service
//                                      ^ error: service.implementation.provider.return.must.be.subtype.of.service.interface
//                                                           ^ error: service.implementation.is.inner
    provides Runnable with Thread;
//  ^ error: service.implementation.not.in.right.module
    provides q.Unrelated with q.Unrelated;
}
//- p/Service.java
package p;
public interface Service {}
//- p/Kind.java
package p;
public enum Kind {}
//- q/Good.java
package q;
public class Good implements p.Service { public class Inner implements p.Service {} }
//- q/Abstract.java
package q;
public abstract class Abstract implements p.Service {}
//- q/Unrelated.java
package q;
public class Unrelated {}
//- q/NoConstructor.java
package q;
public class NoConstructor implements p.Service { public NoConstructor(int x) {} }
//- q/Guarded.java
package q;
public class Guarded implements p.Service { Guarded() {} }
//- q/Hidden.java
package q;
class Hidden implements p.Service {}
//- q/Factory.java
package q;
public interface Factory { static p.Service provider() { return null; } }
//- q/WrongFactory.java
package q;
public interface WrongFactory { static Object provider() { return null; } }
