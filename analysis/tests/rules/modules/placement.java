//- module-info.java
@Override
//< error: annotation.type.not.applicable
open module app {
    opens p;
//  ^ error: no.opens.unless.strong
    provides p.Unused with p.Unused;
//  ^ warning: service.provided.but.not.exported.or.used
}
//- p/Unused.java
package p;
public class Unused { java.sql.Date date; }
//                        ^ error: package.not.visible
//- Unnamed.java
class Unnamed {}
//- java/util/Intruder.java
package java.util;
//< error: package.in.other.module
class Intruder {}
