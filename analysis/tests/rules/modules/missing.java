//- module-info.java
module app { requires missing; exports empty; }
//                    ^ error: module.not.found
//                                     ^ error: package.empty.or.not.found
//- p/A.java
package p;
class A { Missing a; }
//        ^ error: cant.resolve.location
