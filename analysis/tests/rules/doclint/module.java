// options: -Xdoclint:all
//- module-info.java
/** @uses Absent not imported */
//  ^ error: doclint
//  ^ warning: doclint
//        ^ error: doclint
module m {
    uses p.Service;
}
//- p/Service.java
/** Belongs in package-info.java. */
package p;
//< warning: doclint

/** @provides Service not a module */
//  ^ error: doclint
//  ^ warning: doclint
public interface Service {}
