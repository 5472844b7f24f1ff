//- a/module-info.java
module a { requires missing; }
//                  ^ error: module.not.found
//- b/module-info.java
module b {}
//< error: too.many.modules
//- a/p/A.java
package p;
class A { Missing a; }
//        ^ error: cant.resolve.location
